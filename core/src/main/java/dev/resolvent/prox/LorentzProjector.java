package dev.resolvent.prox;

import dev.resolvent.offheap.Workspace;
import dev.resolvent.simd.Kernel;
import java.lang.foreign.MemorySegment;

/**
 * The projection on the second-order cone ‖x‖ ≤ t, or on the rotated one ‖x‖² ≤ 2uv. The second is
 * the first with t = (u + v)/√2, and (u − v)/√2 joined to x.
 */
final class LorentzProjector extends BoundCone {
  /** Up to this size a plain loop is quicker than the call of a kernel. */
  private static final int SHORT = 16;

  private final boolean rotated;

  /** The number of entries before x. */
  private final int head;

  /** The unit vector from the axis to the point of the derivative, in the cone's coordinates. */
  private final MemorySegment outward;

  /** That point's height over its distance from the axis, cut to lie from −1 to 1. */
  private double slope;

  LorentzProjector(long size, boolean rotated, Workspace workspace) {
    super(size);
    this.rotated = rotated;
    head = rotated ? 2 : 1;
    outward = workspace.vector(size).segment();
  }

  @Override
  public void project(MemorySegment in, MemorySegment out, long from) {
    if (size == 3 && !rotated) {
      double t = get(in, from);
      double x = get(in, from + 1);
      double y = get(in, from + 2);
      double squares = x * x + y * y;
      if (isSafe(squares + t * t)) {
        double norm = Math.sqrt(squares);
        double height = norm <= t ? t : norm <= -t ? 0 : 0.5 * (t + norm);
        double factor = norm <= t ? 1 : norm <= -t ? 0 : height / norm;
        set(out, from, height);
        set(out, from + 1, factor * x);
        set(out, from + 2, factor * y);
        return;
      }
    }
    projectAny(in, out, from);
  }

  private void projectAny(MemorySegment in, MemorySegment out, long from) {
    double squares = squares(in, from);
    if (isSafe(squares + headSquares(in, from))) {
      projectSafe(squares, in, out, from);
      return;
    }
    double factor = normaliser(in, from);
    scale(factor, in, out, from, from + size);
    projectSafe(squares(out, from), out, out, from);
    scale(1 / factor, out, out, from, from + size);
  }

  private void projectSafe(double squares, MemorySegment in, MemorySegment out, long from) {
    double u = get(in, from);
    double v = rotated ? get(in, from + 1) : u;
    double t = rotated ? ROOT_HALF * (u + v) : u;
    double across = ROOT_HALF * Math.abs(u - v);
    double norm = Math.sqrt(squares + across * across);
    double excess = rotated ? squares - 2 * u * v : norm - Math.abs(t);
    if (excess <= 0) {
      scale(t >= 0 ? 1 : 0, in, out, from, from + size);
      return;
    }
    double height = 0.5 * (rotated && t < 0 ? excess / (norm - t) : t + norm);
    double factor = height / norm;
    scale(factor, in, out, from + head, from + size);
    if (rotated) {
      // The smaller of u and v keeps its digits, which norm − across would cancel.
      double larger = ROOT_HALF * factor * (norm + across);
      double smaller = ROOT_HALF * factor * (squares / (norm + across));
      set(out, from, u >= v ? larger : smaller);
      set(out, from + 1, u >= v ? smaller : larger);
    } else {
      set(out, from, height);
    }
  }

  @Override
  public void linearize(MemorySegment at, long from) {
    double factor = isSafe(squares(at, from) + headSquares(at, from)) ? 1 : normaliser(at, from);
    for (long i = 0; i < size; i++) {
      set(outward, i, factor * get(at, from + i));
    }
    double t = height(outward);
    double across = rotated ? 0.5 * (get(outward, 0) - get(outward, 1)) : 0;
    set(outward, 0, across);
    set(outward, head - 1, -across);
    double norm = Math.sqrt(squares(outward, 0) + 2 * across * across);
    slope = norm <= -t ? -1 : norm <= t ? 1 : t / norm;
    scale(Math.abs(slope) < 1 ? 1 / norm : 0, outward, outward, 0, size);
  }

  /** With e the axis and w outward, the Jacobian is ½((1 + s)I − s·eeᵀ − s·wwᵀ + ewᵀ + weᵀ). */
  @Override
  public void derivative(MemorySegment direction, MemorySegment out) {
    if (Math.abs(slope) == 1) {
      scale(Math.max(slope, 0), direction, out, 0, size);
      return;
    }
    double up = height(direction);
    double away = dot(outward, direction, 0, size);
    double ofDirection = 0.5 * (1 + slope);
    double ofOutward = 0.5 * (up - slope * away);
    if (size > SHORT) {
      Kernel.COMBINE
          .active()
          .level1()
          .combine(ofDirection, direction, ofOutward, outward, out, 0, size);
    } else {
      for (int i = 0; i < (int) size; i++) {
        set(out, i, ofDirection * get(direction, i) + ofOutward * get(outward, i));
      }
    }
    double ofAxis = (rotated ? ROOT_HALF : 1) * 0.5 * (away - slope * up);
    for (int i = 0; i < head; i++) {
      set(out, i, get(out, i) + ofAxis);
    }
  }

  private double height(MemorySegment x) {
    return rotated ? ROOT_HALF * (get(x, 0) + get(x, 1)) : get(x, 0);
  }

  /** Tells whether a sum of squares has lost nothing that matters to overflow or underflow. */
  private static boolean isSafe(double squares) {
    return squares > 0x1p-600 && squares < 0x1p600;
  }

  /** Returns a power of two that makes the squares safe, or NaN if an entry is not finite. */
  private double normaliser(MemorySegment x, long from) {
    double largest = 0;
    for (long i = from; i < from + size; i++) {
      largest = Math.max(largest, Math.abs(get(x, i)));
    }
    return Double.isFinite(largest) ? invertibleNormaliser(largest) : Double.NaN;
  }

  private double headSquares(MemorySegment x, long from) {
    return dot(x, x, from, from + head);
  }

  private double squares(MemorySegment x, long from) {
    return dot(x, x, from + head, from + size);
  }

  private static double dot(MemorySegment x, MemorySegment y, long from, long to) {
    if (to - from > SHORT) {
      return Kernel.DOT.active().level1().dot(x, y, from, to);
    }
    double sum = 0;
    for (long i = from; i < to; i++) {
      sum += get(x, i) * get(y, i);
    }
    return sum;
  }

  private static void scale(double a, MemorySegment x, MemorySegment out, long from, long to) {
    if (to - from > SHORT) {
      Kernel.SCALE.active().level1().scale(a, x, out, from, to);
      return;
    }
    for (long i = from; i < to; i++) {
      set(out, i, a * get(x, i));
    }
  }
}
