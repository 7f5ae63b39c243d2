package dev.resolvent.offheap;

import dev.resolvent.offheap.blas.Lapack;
import dev.resolvent.offheap.blas.NativeLapack;
import dev.resolvent.simd.Kernel;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * The factor A = UᵀU of positive definite matrices of one order, with U upper triangular, and from
 * it solutions of Ax = b, the determinant and the inverse. A matrix within rounding of a singular
 * one may pass or fail.
 *
 * <p>Make it once and use it again. The factor lives in the workspace's arena, and each call of
 * {@link #factor} overwrites it. One thread may factor or invert at a time, and any number may
 * solve while none factors. Above order 16 it keeps about 2 MB of heap. No call allocates once it
 * is compiled.
 */
public final class Cholesky {
  private final int order;
  private final DenseMatrix upper;
  private final MemorySegment[] rows;
  private final BlockedCholesky blocked;
  private final Lapack.@Nullable Plan nativePlan;
  private boolean factored;
  private int definiteOrder;

  private Cholesky(int n, Workspace workspace) {
    NativeLapack library = workspace.engine().blas().lapackFor(Blas.Routine.CHOLESKY, n, n);
    order = n;
    upper = DenseMatrix.allocate(workspace.arena(), n, n);
    rows = new MemorySegment[n];
    for (int i = 0; i < n; i++) {
      rows[i] = upper.row(i).segment();
    }
    blocked = new BlockedCholesky(upper.storage(), rows);
    nativePlan =
        library == null || n == 0
            ? null
            : library.cholesky(Decompositions.strided(upper), workspace.arena());
  }

  /** Allocates for matrices of order n. */
  public static Cholesky of(long n, Workspace workspace) {
    Decompositions.requireShape(n, n, n <= Integer.MAX_VALUE);
    return new Cholesky((int) n, workspace);
  }

  /**
   * Factors a matrix, of which only the upper triangle is read. It is left as it was, unless it is
   * {@link #upper} itself.
   *
   * @return whether it is positive definite. If not, {@link #definiteOrder} says where that fails
   * @throws IllegalArgumentException if it has another shape, or an entry that is not finite
   */
  public boolean factor(DenseMatrix matrix) {
    factored = false;
    definiteOrder = 0;
    Decompositions.copyFinite(matrix, true, upper);
    definiteOrder = nativePlan == null ? blocked.factor() : factorNatively(nativePlan);
    factored = definiteOrder == order;
    return factored;
  }

  /** Returns the order of the last matrix's largest leading block that is positive definite. */
  public long definiteOrder() {
    return definiteOrder;
  }

  /**
   * Sets x to the solution of Ax = b. They may be one vector.
   *
   * @throws IllegalArgumentException if one has another size, or b is not finite
   * @throws IllegalStateException unless the last call of {@link #factor} returned true
   */
  public void solve(Vec b, Vec x) {
    requireFactor("solve");
    b.requireSize("b", order);
    x.requireSize("x", order);
    b.requireFinite("b");
    x.copyFrom(b);
    MemorySegment entries = x.segment();
    for (int i = 0; i < order; i++) { // Uᵀy = b
      double y = x.get(i) / upper.get(i, i);
      x.set(i, y);
      Kernel.COMBINE.active().level1().combine(1, entries, -y, rows[i], entries, i + 1, order);
    }
    for (int i = order - 1; i >= 0; i--) { // Ux = y
      x.set(
          i,
          (x.get(i) - Kernel.DOT.active().level1().dot(rows[i], entries, i + 1, order))
              / upper.get(i, i));
    }
  }

  /**
   * Returns ln det A.
   *
   * @throws IllegalStateException unless the last call of {@link #factor} returned true
   */
  public double logDeterminant() {
    requireFactor("logDeterminant");
    double sum = 0;
    for (int i = 0; i < order; i++) {
      sum += StrictMath.log(upper.get(i, i));
    }
    return 2 * sum;
  }

  /**
   * Writes A⁻¹, which is exactly symmetric, and keeps the factor. Entries beyond the range of
   * doubles come out infinite or NaN.
   *
   * @throws IllegalArgumentException if {@code out} has another shape, or overlaps {@link #upper}
   * @throws IllegalStateException unless the last call of {@link #factor} returned true
   */
  public void invert(DenseMatrix out) {
    requireFactor("invert");
    if (out.rows() != order || out.columns() != order) {
      throw new IllegalArgumentException(
          "the inverse is of order %d, but out is %d by %d"
              .formatted(order, out.rows(), out.columns()));
    }
    Memory.requireApart(upper.storage().entries(), out.storage().entries());
    blocked.invert(out.storage());
  }

  /** Returns U, with zeros below the diagonal. It means nothing unless the factoring succeeded. */
  public DenseMatrix upper() {
    return upper;
  }

  /** Tells whether it factors on a native LAPACK. It always solves and inverts in Java. */
  public boolean isNative() {
    return nativePlan != null;
  }

  private void requireFactor(String caller) {
    if (!factored) {
      throw new IllegalStateException(
          caller + " needs the factor of a positive definite matrix first");
    }
  }

  private int factorNatively(Lapack.Plan plan) {
    int info = plan.run();
    int done = info > 0 ? info - 1 : order;
    // An indefinite matrix can overflow to a NaN pivot, which OpenBLAS takes for a positive one.
    for (int i = 0; i < done; i++) {
      if (!(upper.get(i, i) > 0)) {
        return i;
      }
    }
    return done;
  }
}
