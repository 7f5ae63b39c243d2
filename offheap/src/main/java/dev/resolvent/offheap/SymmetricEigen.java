package dev.resolvent.offheap;

import static dev.resolvent.offheap.Decompositions.strided;

import dev.resolvent.offheap.blas.Lapack;

/**
 * The eigenvalues and eigenvectors of symmetric matrices of one order: A = Vᵀ·diag(λ)·V, with V
 * orthogonal, by LAPACK's {@code dsyevd}. Errors are a small multiple of 2⁻⁵³‖A‖.
 *
 * <p>Make it once and use it again. Its results live in the workspace's arena, and each call
 * overwrites them. One thread may use it at a time. On a native LAPACK a call allocates nothing; in
 * Java it keeps 3n² doubles on the heap, and leaves some short-lived objects.
 */
public final class SymmetricEigen {
  private final Vec values;
  private final DenseMatrix vectors;
  private final Lapack.Plan plan;
  private final boolean isNative;

  private SymmetricEigen(long n, Workspace workspace) {
    Lapack library = workspace.engine().blas().lapackFor(Blas.Routine.EIGEN, n, n);
    isNative = library != null;
    values = workspace.vector(n);
    vectors = DenseMatrix.allocate(workspace.arena(), n, n);
    plan =
        n == 0
            ? Decompositions.NOTHING_TO_DO
            : (library == null ? Lapack.java() : library)
                .eigen(strided(vectors), strided(values), workspace.arena());
  }

  /** Allocates for matrices of order n, which must be under about 32,700. */
  public static SymmetricEigen of(long n, Workspace workspace) {
    Decompositions.requireShape(n, n, Lapack.fitsEigen(n));
    return new SymmetricEigen(n, workspace);
  }

  /**
   * Decomposes a matrix, of which only the upper triangle is read. It is left as it was, unless it
   * is {@link #vectors} itself.
   *
   * @throws IllegalArgumentException if it has another shape, or an entry that is not finite
   * @throws ArithmeticException if an eigenvalue overflows, or LAPACK does not converge
   */
  public void decompose(DenseMatrix matrix) {
    Decompositions.copyFinite(matrix, true, vectors);
    Decompositions.requireSuccess("eigenvalues", plan.run(), values);
  }

  /** Returns the eigenvalues, from the lowest up. The caller may overwrite them. */
  public Vec values() {
    return values;
  }

  /** Returns V, whose <em>row</em> i belongs to eigenvalue i. The caller may overwrite it. */
  public DenseMatrix vectors() {
    return vectors;
  }

  /** Tells whether it runs on a native LAPACK. */
  public boolean isNative() {
    return isNative;
  }
}
