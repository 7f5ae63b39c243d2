package dev.resolvent.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.Optional;

/** Decides whether this JVM can run Vector API code at speed. Without C2 it is far slower. */
final class KernelChoice {
  static final String PROPERTY = "resolvent.kernels";
  static final String NO_MODULE = "the JVM was started without --add-modules jdk.incubator.vector";

  static final String NO_FMA = "the CPU has no fused multiply-add";

  private KernelChoice() {}

  static Kernels choose(String wanted) {
    return switch (wanted.strip().toLowerCase(Locale.ROOT)) {
      case "scalar" -> Kernels.scalar("asked for by -D" + PROPERTY + "=scalar");
      case "simd" -> Kernels.vector("asked for by -D" + PROPERTY + "=simd");
      case "auto" -> automatic();
      default ->
          throw new IllegalStateException(
              "-D" + PROPERTY + " must be auto, simd or scalar, but is '" + wanted + "'");
    };
  }

  static boolean hasVectorModule() {
    return canLoad("jdk.incubator.vector.DoubleVector");
  }

  /** Tells whether the CPU has a fused multiply-add. If no flag says, AVX2 and ARM imply it. */
  static boolean hasFma() {
    String flag = flag("UseFMA");
    return flag.isEmpty() ? hasVectorModule() && Species.COMPARES : flag.equals("true");
  }

  private static Kernels automatic() {
    Optional<String> obstacle = obstacle();
    return obstacle.isPresent()
        ? Kernels.scalar(obstacle.get())
        : Kernels.vector("jdk.incubator.vector is present and HotSpot's C2 compiler is on");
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
    if (Species.LANES < 2 || flag("MaxVectorSize").matches("[0-8]")) {
      return Optional.of("the CPU has no vectors of two doubles or more");
    }
    return Fma.FUSED ? Optional.empty() : Optional.of(NO_FMA);
  }

  /** Returns a VM flag's value, or an empty string where it cannot be read. */
  private static String flag(String name) {
    if (!canLoad("com.sun.management.HotSpotDiagnosticMXBean")) {
      return "";
    }
    try {
      var vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm == null ? "" : vm.getVMOption(name).getValue();
    } catch (IllegalArgumentException noSuchFlag) {
      return "";
    }
  }

  private static boolean canLoad(String className) {
    try {
      Class<?> type = Class.forName(className, false, KernelChoice.class.getClassLoader());
      return KernelChoice.class.getModule().canRead(type.getModule());
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }
}
