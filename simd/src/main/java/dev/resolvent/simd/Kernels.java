package dev.resolvent.simd;

/**
 * One implementation of every kernel family.
 *
 * @param name {@code scalar}, or {@code simd-} and the width in bits
 * @param reason why this implementation was chosen
 * @param rows the dense kernels for the blocks that {@code dense} cannot take
 */
public record Kernels(
    String name,
    String reason,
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

  /** Returns the kernels of this process, chosen on first use by {@code resolvent.kernels}. */
  public static Kernels active() {
    return Active.KERNELS;
  }

  /** Returns the dense kernels that suit a block. */
  public DenseKernels denseFor(Bands a) {
    return a.entries().isMapped() || a.columns() < Order.GROUP ? rows : dense;
  }

  /** Returns the scalar twins. */
  public static Kernels scalar(String reason) {
    return new Kernels(
        "scalar",
        reason,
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
  }

  /**
   * Returns the Vector API kernels.
   *
   * @throws IllegalStateException if the JVM runs without {@code jdk.incubator.vector}, or the CPU
   *     has no fused multiply-add
   */
  public static Kernels vector(String reason) {
    if (!KernelChoice.hasVectorModule()) {
      throw new IllegalStateException("simd kernels were asked for, but " + KernelChoice.NO_MODULE);
    }
    if (!Fma.FUSED) {
      throw new IllegalStateException("simd kernels were asked for, but " + KernelChoice.NO_FMA);
    }
    return Vectorised.create(reason);
  }

  private static final class Active {
    static final Kernels KERNELS =
        KernelChoice.choose(System.getProperty(KernelChoice.PROPERTY, "auto"));
  }

  /** A class of its own, so that no vector class is loaded unless the module is there. */
  private static final class Vectorised {
    static Kernels create(String reason) {
      return new Kernels(
          "simd-" + Species.LANES * Double.SIZE,
          reason,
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
}
