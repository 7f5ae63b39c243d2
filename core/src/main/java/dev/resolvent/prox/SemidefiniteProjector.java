package dev.resolvent.prox;

import dev.resolvent.offheap.Blas;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.SymmetricEigen;
import dev.resolvent.offheap.Workspace;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The projection on the semidefinite matrices, packed as {@link Cone#semidefinite} says. It sums
 * the positive eigenpairs or, if they are the more, takes the negative ones away.
 */
final class SemidefiniteProjector extends BoundCone {
  /** From this order on, a native LAPACK is quicker than a {@link Spectrum}. */
  private static final int LEAST_FOR_LAPACK = 64;

  /** A subtraction that leaves less of the squared norm than this is too coarse for its result. */
  private static final double LEAST_LEFT = 1.0 / 64;

  private final int order;
  private final Spectrum spectrum;
  private final @Nullable SymmetricEigen lapack;
  private final SemidefiniteJacobian jacobian;
  private final double[] column;

  SemidefiniteProjector(int order, Workspace workspace) {
    super((long) order * (order + 1) / 2);
    this.order = order;
    spectrum = new Spectrum(order);
    SymmetricEigen eigen =
        order >= LEAST_FOR_LAPACK && !workspace.engine().blas().equals(Blas.java())
            ? SymmetricEigen.of(order, workspace)
            : null;
    lapack = eigen != null && eigen.isNative() ? eigen : null;
    jacobian = new SemidefiniteJacobian(order, workspace);
    column = new double[order];
  }

  @Override
  public void project(MemorySegment in, MemorySegment out, long from) {
    double unit = decompose(in, from);
    if (Double.isNaN(unit)) {
      for (long i = from; i < from + size; i++) {
        set(out, i, Double.NaN);
      }
      return;
    }
    int surplus = 0;
    double left = 0;
    double whole = 0;
    for (double value : spectrum.values) {
      surplus += (int) Math.signum(value);
      left += value > 0 ? value * value : 0;
      whole += value * value;
    }
    boolean subtracts = surplus > 0 && left >= LEAST_LEFT * whole;
    double factor = 1 / unit;
    long at = from;
    for (int j = 0; j < order; j++) {
      sumColumn(subtracts ? -1 : 1, j);
      for (int i = j; i < order; i++, at++) {
        double entry = i == j ? column[i] : 2 * ROOT_HALF * column[i];
        set(out, at, unit * (subtracts ? factor * get(in, at) + entry : entry));
      }
    }
  }

  /** Finds column j, from the diagonal down, of Σ |λ|·vvᵀ over the eigenvalues of one sign. */
  private void sumColumn(double sign, int j) {
    double[] sum = column;
    Arrays.fill(sum, j, order, 0);
    for (int k = 0; k < order; k++) {
      double value = sign * spectrum.values[k];
      if (value > 0) {
        double[] vector = spectrum.rows[k];
        double weight = value * vector[j];
        for (int i = j; i < sum.length; i++) {
          sum[i] += weight * vector[i];
        }
      }
    }
  }

  /** Fills the spectrum, and returns the unit of its eigenvalues: NaN if an entry is not finite. */
  private double decompose(MemorySegment packed, long from) {
    double largest = 0;
    for (long i = from; i < from + size; i++) {
      largest = Math.max(largest, Math.abs(get(packed, i)));
    }
    if (!Double.isFinite(largest)) {
      return Double.NaN;
    }
    double factor = invertibleNormaliser(largest);
    double[][] rows = spectrum.rows;
    long at = from;
    for (int j = 0; j < order; j++) {
      rows[j][j] = factor * get(packed, at++);
      for (int i = j + 1; i < order; i++) {
        double entry = ROOT_HALF * (factor * get(packed, at++));
        rows[j][i] = entry;
        rows[i][j] = entry;
      }
    }
    if (lapack == null) {
      spectrum.decompose();
    } else {
      decomposeBy(lapack);
    }
    return 1 / factor;
  }

  private void decomposeBy(SymmetricEigen eigen) {
    DenseMatrix matrix = eigen.vectors();
    for (int i = 0; i < order; i++) {
      for (int j = i; j < order; j++) {
        matrix.set(i, j, spectrum.rows[i][j]);
      }
    }
    eigen.decompose(matrix);
    eigen.values().copyTo(spectrum.values);
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        spectrum.rows[i][j] = matrix.get(i, j);
      }
    }
  }

  @Override
  public void linearize(MemorySegment at, long from) {
    if (Double.isNaN(decompose(at, from))) {
      jacobian.undefine();
    } else {
      jacobian.define(spectrum);
    }
  }

  @Override
  public void derivative(MemorySegment direction, MemorySegment out) {
    jacobian.apply(direction, out);
  }

  @Override
  public boolean isCostly() {
    return true;
  }
}
