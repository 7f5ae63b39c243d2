package dev.resolvent.simd;

/**
 * One implementation of every kernel family. {@link Kernel#active} says which one to call.
 *
 * @param rows the dense kernels for the blocks that {@code dense} cannot take
 */
public record Kernels(
    Level1Kernels level1,
    StepKernels step,
    TrialKernels trial,
    ProxKernels prox,
    LossKernels loss,
    ExpKernels exp,
    DenseKernels dense,
    DenseKernels rows,
    StripKernels strip,
    TileKernels tile) {

  private static final Kernels SCALAR =
      new Kernels(
          new Level1Kernels(),
          new StepKernels(),
          new TrialKernels(),
          new ProxKernels(),
          new LossKernels(new ExpKernels()),
          new ExpKernels(),
          new DenseKernels(),
          new DenseKernels(),
          new StripKernels(),
          new TileKernels());

  /** Returns the dense kernels that suit a block. */
  public DenseKernels denseFor(Bands a) {
    return a.goesByRows() ? rows : dense;
  }

  /** Returns a family that is loaded only when it is first asked for. */
  @SuppressWarnings("ReferenceEquality") // there is one of each implementation
  public EntrywiseKernels entrywise() {
    return prox == SCALAR.prox ? EntrywiseKernels.SCALAR : VectorEntrywiseKernels.VECTOR;
  }

  /** Returns a family that is loaded only when it is first asked for. */
  @SuppressWarnings("ReferenceEquality") // there is one of each implementation
  public ImageKernels image() {
    return prox == SCALAR.prox ? ImageKernels.SCALAR : VectorImageKernels.VECTOR;
  }

  /** Returns a family that is loaded only when it is first asked for. */
  @SuppressWarnings("ReferenceEquality") // there is one of each implementation
  public HalpernKernels halpern() {
    return prox == SCALAR.prox ? HalpernKernels.SCALAR : VectorHalpernKernels.VECTOR;
  }

  /** Returns the scalar twins. */
  public static Kernels scalar() {
    return SCALAR;
  }

  /**
   * Returns the Vector API kernels.
   *
   * @throws IllegalStateException if the JVM runs without {@code jdk.incubator.vector}, or the CPU
   *     has no fused multiply-add
   */
  public static Kernels vector() {
    if (!KernelChoice.hasVectorModule()) {
      throw new IllegalStateException("simd kernels were asked for, but " + KernelChoice.NO_MODULE);
    }
    if (!Fma.FUSED) {
      throw new IllegalStateException("simd kernels were asked for, but " + KernelChoice.NO_FMA);
    }
    return Vectorised.KERNELS;
  }

  /** A class of its own, so that no vector class is loaded unless the module is there. */
  private static final class Vectorised {
    static final Kernels KERNELS =
        new Kernels(
            new VectorLevel1Kernels(),
            new VectorStepKernels(),
            new VectorTrialKernels(),
            new VectorProxKernels(),
            new VectorLossKernels(),
            new VectorExpKernels(),
            new VectorDenseKernels(),
            new VectorRowKernels(),
            new VectorStripKernels(),
            new VectorTileKernels());
  }
}
