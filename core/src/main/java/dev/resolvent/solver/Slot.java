package dev.resolvent.solver;

import dev.resolvent.internal.Relaxed;
import dev.resolvent.method.Iterate;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;

/** The storage behind an {@link Iterate}. */
final class Slot implements Iterate, Relaxed {
  /** What a slot holds. */
  enum Kind {
    /** A point of dom B, with its F. */
    CANDIDATE,
    /** A point of dom B, whose F is still to come. */
    UNEVALUATED,
    /** A point that has not been through the resolvent, or whose F is only estimated. */
    EXPLORED
  }

  Kind kind = Kind.CANDIDATE;
  Vec point;
  Vec value;

  /** The w with point = J(w). */
  Vec forward;

  double functionValue = Double.NaN;
  double stepSize;
  boolean finite;
  double distance;
  double slope;
  double cosine;
  double certificateNorm;
  double shiftedCertificateNorm;
  double forwardNorm;

  /** Positive only for a held point, which has a triple in place of a certificate. */
  double epsilon;

  double tripleNorm;

  Slot(Arena arena, long dimension) {
    point = Vec.allocate(arena, dimension);
    value = Vec.allocate(arena, dimension);
    forward = Vec.allocate(arena, dimension);
  }

  /** Takes over another slot's vectors and certificate, and leaves it this slot's vectors. */
  void takeOver(Slot other) {
    Vec oldPoint = point;
    Vec oldValue = value;
    Vec oldForward = forward;
    point = other.point;
    value = other.value;
    forward = other.forward;
    other.point = oldPoint;
    other.value = oldValue;
    other.forward = oldForward;
    kind = other.kind;
    stepSize = other.stepSize;
    certificateNorm = other.certificateNorm;
  }

  /** Notes that this point has no certificate. */
  void dropCertificate() {
    certificateNorm = Double.POSITIVE_INFINITY;
    shiftedCertificateNorm = Double.POSITIVE_INFINITY;
  }

  /** Writes r = (w − x)/step + F(x), with the arithmetic of the fused pass. */
  void certificate(Vec out) {
    out.setCombination(1, forward, -1, point);
    out.setCombination(1 / stepSize, out, 1, value);
  }

  @Override
  public double relaxedNorm() {
    return epsilon > 0 ? tripleNorm : certificateNorm;
  }

  @Override
  public double epsilon() {
    return epsilon;
  }

  @Override
  public Vec point() {
    return point;
  }

  @Override
  public Vec value() {
    return value;
  }

  @Override
  public Vec forward() {
    return forward;
  }

  @Override
  public double functionValue() {
    return functionValue;
  }

  @Override
  public double stepSize() {
    return stepSize;
  }

  @Override
  public boolean isFinite() {
    return finite;
  }

  @Override
  public double distance() {
    return distance;
  }

  @Override
  public double slope() {
    return slope;
  }

  @Override
  public double cosine() {
    return cosine;
  }

  @Override
  public double certificateNorm() {
    return certificateNorm;
  }

  @Override
  public double shiftedCertificateNorm() {
    return shiftedCertificateNorm;
  }

  @Override
  public double roundingError() {
    // The second term stands for a w that underflowed.
    return (Math.ulp(1.0) * forwardNorm + Double.MIN_NORMAL) / stepSize;
  }
}
