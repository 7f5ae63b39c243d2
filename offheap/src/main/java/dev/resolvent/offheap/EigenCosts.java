package dev.resolvent.offheap;

/**
 * Rough costs of finding eigenpairs, in multiply-adds of a large matrix product. They are fitted to
 * one AVX2 machine, and choose between ways that give the same answer.
 */
record EigenCosts(double order, boolean isNative) {
  /** LAPACK's whole decomposition, of a matrix of any order. */
  double whole(double n) {
    return isNative ? n * n * (2 * n + 1000) : n * n * (24 * n + 3000);
  }

  /** LAPACK's {@code dsyevr}. */
  double selection(int count) {
    double n = order;
    return isNative
        ? n * n * (0.5 * n + 150 + 2.0 * count) + 6000 * n * count
        : n * n * (4 * n + 300 + 12.0 * count) + 8000 * n * count;
  }

  /** The cheaper of the two. */
  double direct(int count) {
    return Math.min(whole(order), selection(count));
  }

  /** A product of the matrix with a block of vectors. */
  double product(int block) {
    return (block + 6) * order * (order + 16);
  }

  /** Making a block orthogonal to itself and to other vectors, and its Rayleigh-Ritz step. */
  double ritz(int block, int others) {
    return product(block) + whole(block) + block * (order + 100) * (8.0 * block + 10.0 * others);
  }

  /** What a warm start costs beside its iteration: the spectrum's lower end, and the proof. */
  double overhead() {
    return order * order * (0.2 * order + 120);
  }
}
