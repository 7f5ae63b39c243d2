package dev.resolvent.offheap;

class JavaDecompositionTest extends DecompositionContract {
  @Override
  Blas blas() {
    return Blas.java();
  }
}
