package dev.resolvent.simd;

import static dev.resolvent.simd.Vm.flag;

import java.util.Locale;
import java.util.Optional;

/**
 * Whether this JVM can run Vector API code at speed. Without C2 it is far slower than scalar code.
 *
 * @param reason why the choice fell as it did
 */
public record KernelChoice(boolean vector, String reason) {
  static final String PROPERTY = "resolvent.kernels";
  static final String NO_MODULE = "the JVM was started without --add-modules jdk.incubator.vector";
  static final String NO_FMA = "the CPU has no fused multiply-add";

  private static final String WANTED = wanted(System.getProperty(PROPERTY, "auto"));

  /** Whether kernels begin as scalar twins, and may change over later. */
  static final boolean GRADUAL = WANTED.equals("auto");

  /** What every kernel begins on. */
  static final Kernels FIRST = WANTED.equals("simd") ? Kernels.vector() : Kernels.scalar();

  /** Returns this process's choice. It is made when first asked for, which no short solve does. */
  public static KernelChoice get() {
    return Made.CHOICE;
  }

  /** Returns {@code scalar}, or {@code simd-} and the width in bits. */
  public String name() {
    return vector ? "simd-" + vectorBytes() * Byte.SIZE : "scalar";
  }

  /** Returns the kernels chosen. */
  public Kernels kernels() {
    return vector ? Kernels.vector() : Kernels.scalar();
  }

  static String wanted(String property) {
    String wanted = property.strip().toLowerCase(Locale.ROOT);
    return switch (wanted) {
      case "auto", "simd", "scalar" -> wanted;
      default ->
          throw new IllegalStateException(
              "-D" + PROPERTY + " must be auto, simd or scalar, but is '" + property + "'");
    };
  }

  static KernelChoice choose(String wanted) {
    if (!wanted.equals("auto")) {
      return new KernelChoice(wanted.equals("simd"), "asked for by -D" + PROPERTY + "=" + wanted);
    }
    Optional<String> obstacle = obstacle();
    return new KernelChoice(
        obstacle.isEmpty(),
        obstacle.orElse("jdk.incubator.vector is present and HotSpot's C2 compiler is on"));
  }

  static boolean hasVectorModule() {
    return Vm.canLoad("jdk.incubator.vector.DoubleVector");
  }

  /** Tells whether the CPU has a fused multiply-add. If no flag says, AVX2 and ARM imply it. */
  static boolean hasFma() {
    String flag = flag("UseFMA");
    return flag.isEmpty() ? hasVectorModule() && Species.COMPARES : flag.equals("true");
  }

  /** With AVX2 or later a flag tells the width, and the Vector API need not be started up. */
  private static long vectorBytes() {
    String avx = flag("UseAVX");
    String most = flag("MaxVectorSize");
    return avx.isEmpty() || most.isEmpty() || Integer.parseInt(avx) < 2
        ? Species.BYTES
        : Math.min(Long.parseLong(most), Order.GROUP_BYTES);
  }

  private static Optional<String> obstacle() {
    if (!hasVectorModule()) {
      return Optional.of(NO_MODULE);
    }
    String vm = System.getProperty("java.vm.name", "");
    if (!vm.contains("Server VM")) {
      return Optional.of("this JVM (" + vm + ") is not a HotSpot server VM");
    }
    String mode = System.getProperty("java.vm.info", "");
    if (mode.contains("interpreted mode")
        || mode.contains("emulated-client")
        || (flag("TieredCompilation").equals("true") && flag("TieredStopAtLevel").matches("[0-3]"))
        || flag("CompilationMode").equals("quick-only")) {
      return Optional.of("the C2 compiler is off, and vector code is slow without it");
    }
    if (flag("UseJVMCICompiler").equals("true")) {
      return Optional.of("the JIT is a JVMCI compiler, which may not compile vector code");
    }
    if (flag("MaxVectorSize").matches("[0-8]") || vectorBytes() < 2 * Double.BYTES) {
      return Optional.of("the CPU has no vectors of two doubles or more");
    }
    return Fma.FUSED ? Optional.empty() : Optional.of(NO_FMA);
  }

  private static final class Made {
    static final KernelChoice CHOICE = choose(WANTED);
  }
}
