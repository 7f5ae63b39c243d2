package dev.resolvent.prox;

import java.lang.foreign.MemorySegment;

/**
 * The projection on a cone of three entries, or on its dual. A subclass splits a point v into its
 * projections on the cone and on the polar cone. The dual's projection of v is minus the polar part
 * of −v, so it too is found without a subtraction.
 */
abstract class TripleProjector extends BoundCone {
  private final boolean dual;
  private final double[] part = new double[3];
  private final double[] polarPart = new double[3];

  /** Whether the last split fell on the curved surface. If not, its Jacobian is diagonal. */
  private boolean curved;

  private final double[] diagonal = new double[3];
  private double weight;
  private double bendX;
  private double bendY;
  private final double[] across = new double[3];
  private final double[] jacobian = new double[9];

  TripleProjector(boolean dual) {
    super(3);
    this.dual = dual;
  }

  /** Splits a point whose largest entry is near 1, by {@link #flat} or {@link #curved}. */
  abstract void split(double x, double y, double z);

  /** Records a split that gives each entry whole to the cone or to the polar cone. */
  final void flat(double x, double y, double z, boolean keepsX, boolean keepsY, boolean keepsZ) {
    curved = false;
    share(0, x, keepsX);
    share(1, y, keepsY);
    share(2, z, keepsZ);
  }

  private void share(int index, double value, boolean kept) {
    part[index] = kept ? value : 0;
    polarPart[index] = kept ? 0 : value;
    diagonal[index] = kept ? 1 : 0;
  }

  /** Corrects the derivative of the last entry after {@link #flat}. */
  final void lastDerivative(double value) {
    diagonal[2] = value;
  }

  /** Records the projection on the curved surface. It and the polar part must not be zero. */
  final void curved(double x, double y, double z) {
    curved = true;
    part[0] = x;
    part[1] = y;
    part[2] = z;
  }

  final void polar(double x, double y, double z) {
    polarPart[0] = x;
    polarPart[1] = y;
    polarPart[2] = z;
  }

  /** Records the distance times the curvature along a unit tangent t: weight·(x·t₀ + y·t₁)². */
  final void bend(double weight, double x, double y) {
    this.weight = weight;
    bendX = x;
    bendY = y;
  }

  /** Splits a point, mirrored for the dual, and returns the factor that undoes its scaling. */
  private double splitAt(MemorySegment at, long from) {
    double x = get(at, from);
    double y = get(at, from + 1);
    double z = get(at, from + 2);
    double largest = Math.max(Math.abs(x), Math.max(Math.abs(y), Math.abs(z)));
    if (largest == 0 || !Double.isFinite(largest)) {
      flat(0, 0, 0, dual, dual, dual);
      return largest == 0 ? 1 : Double.NaN;
    }
    double factor = dual ? -invertibleNormaliser(largest) : invertibleNormaliser(largest);
    split(factor * x, factor * y, factor * z);
    return 1 / factor;
  }

  @Override
  public final void project(MemorySegment in, MemorySegment out, long from) {
    double factor = splitAt(in, from);
    double[] result = dual ? polarPart : part;
    set(out, from, factor * result[0] + 0.0);
    set(out, from + 1, factor * result[1] + 0.0);
    set(out, from + 2, factor * result[2] + 0.0);
  }

  /**
   * On the curved surface the Jacobian has the eigenvalue 1 along the projection, 0 along the polar
   * part, and 1/(1 + distance × curvature) across both. The dual's is the identity less that.
   */
  @Override
  public final void linearize(MemorySegment at, long from) {
    double poison = 0 * splitAt(at, from);
    if (!curved) {
      for (int i = 0; i < 9; i++) {
        jacobian[i] = poison + (i % 4 != 0 ? 0 : dual ? 1 - diagonal[i / 4] : diagonal[i / 4]);
      }
      return;
    }
    normalise(part);
    normalise(polarPart);
    across[0] = part[1] * polarPart[2] - part[2] * polarPart[1];
    across[1] = part[2] * polarPart[0] - part[0] * polarPart[2];
    across[2] = part[0] * polarPart[1] - part[1] * polarPart[0];
    double bend = bendX * across[0] + bendY * across[1];
    double kept = 1 / (1 + weight * bend * bend);
    double value = dual ? 1 - kept : kept;
    double[] along = dual ? polarPart : part;
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        jacobian[3 * i + j] = along[i] * along[j] + value * (across[i] * across[j]);
      }
    }
  }

  private static void normalise(double[] v) {
    double factor = invertibleNormaliser(Math.abs(v[0]) + Math.abs(v[1]) + Math.abs(v[2]));
    double x = factor * v[0];
    double y = factor * v[1];
    double z = factor * v[2];
    double inverse = 1 / Math.sqrt(x * x + y * y + z * z);
    v[0] = inverse * x;
    v[1] = inverse * y;
    v[2] = inverse * z;
  }

  @Override
  public final void derivative(MemorySegment direction, MemorySegment out) {
    double x = get(direction, 0);
    double y = get(direction, 1);
    double z = get(direction, 2);
    set(out, 0, jacobian[0] * x + jacobian[1] * y + jacobian[2] * z);
    set(out, 1, jacobian[3] * x + jacobian[4] * y + jacobian[5] * z);
    set(out, 2, jacobian[6] * x + jacobian[7] * y + jacobian[8] * z);
  }
}
