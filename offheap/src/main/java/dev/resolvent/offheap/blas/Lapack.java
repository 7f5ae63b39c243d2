package dev.resolvent.offheap.blas;

import java.lang.foreign.Arena;
import java.util.Objects;

/**
 * LAPACK's decompositions, on matrices stored by rows. Each is planned once on its arrays, which
 * checks them and sets scratch space aside, and can then be run any number of times. Any thread may
 * plan; a plan serves one thread at a time.
 *
 * <p>LAPACK stores by columns, and so sees the transpose of each matrix. That costs no copy: our
 * upper triangle is its lower one, and the two factors of a singular value decomposition swap.
 */
public abstract sealed class Lapack permits JavaLapack, NativeLapack {
  /** A routine bound to its arrays. The matrix must be finite, or it may not return. */
  public interface Plan {
    /** Runs the routine, and returns LAPACK's {@code info}, which is 0 on success. */
    int run();
  }

  /** {@code dsyevr}, bound to its arrays. The matrix must be finite, or it may not return. */
  public interface Selection {
    /** Finds so many of the lowest eigenpairs, and tells whether it could. */
    boolean run(int count);
  }

  /** LAPACK counts its scratch space, about four times the entries at most, in 32 bits. */
  private static final long MOST_SCRATCH = Integer.MAX_VALUE - 8;

  Lapack() {}

  /** Returns LAPACK in Java, which loads no native code. */
  public static Lapack java() {
    return new JavaLapack();
  }

  /** Tells whether {@link #eigen} can take a matrix of this order. */
  public static boolean fitsEigen(long n) {
    return 2.0 * n * n + 128.0 * n <= MOST_SCRATCH;
  }

  /** Tells whether {@link #svd} can take a matrix of this shape. */
  public static boolean fitsSvd(long rows, long columns) {
    double k = (double) Math.min(rows, columns);
    double longer = (double) Math.max(rows, columns);
    return k * longer <= MOST_SCRATCH && 4 * k * k + 128 * (k + longer) <= MOST_SCRATCH;
  }

  /**
   * Plans {@code dsyevd}. It reads the upper triangle of {@code a}, and leaves an eigenvector in
   * each of its rows, in order of rising eigenvalue.
   */
  public final Plan eigen(Strided a, Strided values, Arena arena) {
    a.requireShape("A", a.rows(), a.rows());
    values.requireShape("the row of eigenvalues", 1, a.rows());
    Strided.requireApart(a, values);
    requireFit(fitsEigen(a.rows()), a);
    return planEigen(a, values, arena);
  }

  /** Plans {@code dgesdd} for the thin A = U·diag(values)·Vᵀ. It destroys {@code a}. */
  public final Plan svd(Strided a, Strided values, Strided u, Strided vt, Arena arena) {
    int k = Math.min(a.rows(), a.columns());
    values.requireShape("the row of singular values", 1, k);
    u.requireShape("U", a.rows(), k);
    vt.requireShape("V transposed", k, a.columns());
    Strided.requireApart(a, values, u, vt);
    requireFit(fitsSvd(a.rows(), a.columns()), a);
    return planSvd(a, values, u, vt, arena);
  }

  /**
   * Plans {@code dsyevr}. It reads the upper triangle of {@code a}, and may destroy it. Each run
   * fills the first values and the first rows of {@code vectors}, in order of rising eigenvalue.
   */
  public final Selection lowestEigen(Strided a, Strided values, Strided vectors, Arena arena) {
    a.requireShape("A", a.rows(), a.rows());
    values.requireShape("the row of eigenvalues", 1, a.rows());
    vectors.requireShape("V", vectors.rows(), a.rows());
    Strided.requireApart(a, values, vectors);
    requireFit(fitsEigen(a.rows()), a);
    Selection selection = planLowestEigen(a, values, vectors, arena);
    int most = Math.min(vectors.rows(), a.rows());
    return count -> selection.run(Objects.checkIndex(count - 1, most) + 1);
  }

  /** Plans {@code dgesdd} for the singular values alone. It may destroy {@code a}. */
  public final Plan singularValues(Strided a, Strided values, Arena arena) {
    values.requireShape("the row of singular values", 1, Math.min(a.rows(), a.columns()));
    Strided.requireApart(a, values);
    requireFit(fitsSvd(a.rows(), a.columns()), a);
    return planSingularValues(a, values, arena);
  }

  abstract Selection planLowestEigen(Strided a, Strided values, Strided vectors, Arena arena);

  abstract Plan planSingularValues(Strided a, Strided values, Arena arena);

  /** Returns doubles of scratch space that let those two work in blocks of 32, and to spare. */
  static int blockedScratch(Strided a) {
    return Math.toIntExact(Math.min(48L * a.rows() + 48L * a.columns(), MOST_SCRATCH));
  }

  abstract Plan planEigen(Strided a, Strided values, Arena arena);

  abstract Plan planSvd(Strided a, Strided values, Strided u, Strided vt, Arena arena);

  /** Returns the doubles of scratch space for {@code dsyevd}, given its answer to a query. */
  static int eigenScratch(int n, double answer) {
    return scratch(1 + 6L * n + 2L * n * n, answer);
  }

  /** Returns the doubles of scratch space for {@code dgesdd}, given its answer to a query. */
  static int svdScratch(int rows, int columns, double answer) {
    long k = Math.min(rows, columns);
    return scratch(4 * k * k + 7 * k + Math.max(rows, columns), answer);
  }

  /** Some versions answer with less than the documented minimum, or overflow. */
  private static int scratch(long minimum, double answer) {
    return Math.toIntExact(answer > minimum && answer <= MOST_SCRATCH ? (long) answer : minimum);
  }

  private static void requireFit(boolean fits, Strided a) {
    if (!fits) {
      throw new IllegalArgumentException(
          a.rows() + " by " + a.columns() + " is too large for LAPACK's 32-bit integers");
    }
  }
}
