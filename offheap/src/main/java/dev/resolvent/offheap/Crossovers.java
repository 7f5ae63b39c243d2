package dev.resolvent.offheap;

/** The table behind {@link Blas#auto}: the size from which each operation goes to native code. */
final class Crossovers {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private Crossovers() {}

  /** Takes dimensions as {@link Blas#nativeFor} does, and compares their product. */
  static boolean favourNative(Blas.Routine routine, long m, long n, long k) {
    double from =
        switch (routine) {
          // Java is near OpenBLAS, ahead on tiny shapes, and reads once for two products.
          case GEMV -> NEVER;
          // Java is level up to order 32, and OpenBLAS clearly ahead from 128.
          case GEMM -> cube(64);
          // Java is nearly level at order 8, and OpenBLAS twice as fast at 32.
          case SYRK -> cube(16);
          // OpenBLAS is faster at every order from 2 on, and leaves no garbage.
          case EIGEN, SVD -> cube(1);
          // Java is about level up to order 512, but only once its kernels are compiled.
          case CHOLESKY -> cube(12);
        };
    return (double) m * n * k >= from;
  }

  private static double cube(double side) {
    return side * side * side;
  }
}
