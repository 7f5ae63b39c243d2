package dev.resolvent.offheap;

import static dev.resolvent.offheap.Decompositions.strided;

import dev.resolvent.offheap.blas.Lapack;
import java.lang.foreign.Arena;

/**
 * The thin singular value decomposition of matrices of one shape: A = U·diag(σ)·Vᵀ, with k =
 * min(rows, columns) orthonormal columns in U and in V, by LAPACK's {@code dgesdd}. Errors are a
 * small multiple of 2⁻⁵³‖A‖.
 *
 * <p>Make it once and use it again. Its results live in the workspace's arena, and each call
 * overwrites them. One thread may use it at a time. On a native LAPACK a call allocates nothing; in
 * Java it keeps 2·rows·columns + 5k² doubles on the heap, and leaves some short-lived objects.
 */
public final class Svd {
  private final DenseMatrix copy;
  private final Vec values;
  private final DenseMatrix left;
  private final DenseMatrix rightTransposed;
  private final Lapack.Plan plan;
  private final boolean isNative;

  private Svd(long rows, long columns, boolean withVectors, Workspace workspace) {
    Lapack library = workspace.engine().blas().lapackFor(Blas.Routine.SVD, rows, columns);
    Arena arena = workspace.arena();
    long k = Math.min(rows, columns);
    isNative = library != null;
    copy = DenseMatrix.allocate(arena, rows, columns);
    values = workspace.vector(k);
    left = DenseMatrix.allocate(arena, rows, withVectors ? k : 0);
    rightTransposed = DenseMatrix.allocate(arena, withVectors ? k : 0, columns);
    Lapack lapack = library == null ? Lapack.java() : library;
    if (k == 0) {
      plan = Decompositions.NOTHING_TO_DO;
    } else if (withVectors) {
      plan =
          lapack.svd(
              strided(copy), strided(values), strided(left), strided(rightTransposed), arena);
    } else {
      plan = lapack.singularValues(strided(copy), strided(values), arena);
    }
  }

  /**
   * Allocates for matrices of a shape. It must have under 2³¹ entries, and k under about 23,000.
   */
  public static Svd of(long rows, long columns, Workspace workspace) {
    Decompositions.requireShape(rows, columns, Lapack.fitsSvd(rows, columns));
    return new Svd(rows, columns, true, workspace);
  }

  /** As {@link #of}, for the singular values alone, which is faster. U and V are empty. */
  public static Svd ofValues(long rows, long columns, Workspace workspace) {
    Decompositions.requireShape(rows, columns, Lapack.fitsSvd(rows, columns));
    return new Svd(rows, columns, false, workspace);
  }

  /**
   * Decomposes a matrix, which is left as it was.
   *
   * @throws IllegalArgumentException if it has another shape, or an entry that is not finite
   * @throws ArithmeticException if a singular value overflows, or LAPACK does not converge
   */
  public void decompose(DenseMatrix matrix) {
    Decompositions.copyFinite(matrix, false, copy);
    Decompositions.requireSuccess("singular values", plan.run(), values);
  }

  /** Returns the k singular values, from the largest down. The caller may overwrite them. */
  public Vec values() {
    return values;
  }

  /** Returns U, which is rows by k. The caller may overwrite it. */
  public DenseMatrix left() {
    return left;
  }

  /** Returns Vᵀ, which is k by columns. The caller may overwrite it. */
  public DenseMatrix rightTransposed() {
    return rightTransposed;
  }

  /** Tells whether it runs on a native LAPACK. */
  public boolean isNative() {
    return isNative;
  }
}
