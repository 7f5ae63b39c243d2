package dev.resolvent.offheap.blas;

import static java.lang.Double.NaN;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * Runs each routine of a library on a small case whose answer is known. NaN fills what a routine
 * must not read: the gaps between rows, the other triangle, and outputs.
 */
final class SelfTest {
  private static final double TOLERANCE = 1e-12;

  private final Arena arena;

  private SelfTest(Arena arena) {
    this.arena = arena;
  }

  static void run(NativeBlas blas) throws Refusal {
    try (Arena arena = Arena.ofConfined()) {
      var test = new SelfTest(arena);
      test.products(blas);
      NativeLapack lapack = blas.lapack();
      if (lapack != null) {
        test.eigen(lapack);
        test.lowestEigen(lapack);
        test.svd(lapack);
        test.cholesky(lapack);
      }
    }
  }

  private void products(NativeBlas blas) throws Refusal {
    MemorySegment a = of(1, 2, 3, NaN, 4, 5, 6);
    MemorySegment out = of(NaN, NaN, NaN);
    blas.gemv(true, 2, 3, a, 4, of(1, -2), out);
    expect("cblas_dgemv", out, -7, -8, -9);
    out = of(NaN, NaN);
    blas.gemv(false, 2, 3, a, 4, of(1, 0, 2), out);
    expect("cblas_dgemv", out, 7, 16);

    MemorySegment c = of(NaN, NaN, NaN, NaN);
    blas.gemm(false, false, 2, 2, 3, 2, a, 4, of(1, 0, 0, 1, 1, 1), 2, 0, c, 2);
    expect("cblas_dgemm", c, 8, 10, 20, 22);
    blas.syrk(false, 2, 3, 1, a, 4, -1, c, 2);
    expect("cblas_dsyrk", c, 6, 22, 20, 55);
  }

  private void eigen(Lapack lapack) throws Refusal {
    MemorySegment a = of(34, 12, NaN, 41);
    MemorySegment values = of(NaN, NaN);
    int info = lapack.eigen(square(a), Strided.vector(values, 2), arena).run();
    require("dsyevd_", info == 0);
    expect("dsyevd_", values, 25, 50);
    expectUpToSign("dsyevd_", a, 0.8, 0.6, 0.6, 0.8);
  }

  private void lowestEigen(Lapack lapack) throws Refusal {
    Strided a = square(of(34, 12, NaN, 41));
    MemorySegment values = of(NaN, NaN);
    MemorySegment vector = of(NaN, NaN);
    require(
        "dsyevr_",
        lapack.lowestEigen(a, Strided.vector(values, 2), Strided.vector(vector, 2), arena).run(1));
    expect("dsyevr_", values, 25);
    expectUpToSign("dsyevr_", vector, 0.8, 0.6);
  }

  private void svd(Lapack lapack) throws Refusal {
    MemorySegment values = of(NaN, NaN);
    MemorySegment u = of(NaN, NaN, NaN, NaN);
    MemorySegment vt = of(NaN, NaN, NaN, NaN);
    Strided a = square(of(6, 8, -4, 3));
    int info = lapack.svd(a, Strided.vector(values, 2), square(u), square(vt), arena).run();
    require("dgesdd_", info == 0);
    expect("dgesdd_", values, 10, 5);
    expectUpToSign("dgesdd_", u, 1, 0, 0, 1);
    expectUpToSign("dgesdd_", vt, 0.6, 0.8, 0.8, 0.6);
  }

  private void cholesky(NativeLapack lapack) throws Refusal {
    MemorySegment a = of(4, 6, -1, 25);
    require("dpotrf_", lapack.cholesky(square(a), arena).run() == 0);
    expect("dpotrf_", a, 2, 3, -1, 4);
    require("dpotrf_", lapack.cholesky(square(of(1, 2, NaN, 1)), arena).run() == 2);
  }

  private MemorySegment of(double... values) {
    return arena.allocateFrom(JAVA_DOUBLE, values);
  }

  private static Strided square(MemorySegment entries) {
    return new Strided(entries, 2, 2, 2);
  }

  private static void expectUpToSign(String routine, MemorySegment actual, double... expected)
      throws Refusal {
    for (int i = 0; i < expected.length; i++) {
      actual.setAtIndex(JAVA_DOUBLE, i, Math.abs(actual.getAtIndex(JAVA_DOUBLE, i)));
    }
    expect(routine, actual, expected);
  }

  private static void expect(String routine, MemorySegment actual, double... expected)
      throws Refusal {
    for (int i = 0; i < expected.length; i++) {
      require(routine, Math.abs(actual.getAtIndex(JAVA_DOUBLE, i) - expected[i]) <= TOLERANCE);
    }
  }

  private static void require(String routine, boolean right) throws Refusal {
    if (!right) {
      throw new Refusal("its " + routine + " gives a wrong answer in the self-test");
    }
  }
}
