package dev.resolvent.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** What the JVM tells of itself. The first question takes tens of milliseconds. */
public final class Vm {
  /** What a count is where the JVM does not keep it. */
  public static final long UNKNOWN = -1;

  private Vm() {}

  /** Returns the bytes that this thread has allocated. A virtual thread's are unknown. */
  public static long allocatedBytes() {
    return Management.PRESENT ? Beans.allocatedBytes() : UNKNOWN;
  }

  /** Returns the time that the compilers have spent on the methods they have finished. */
  public static long compilationMillis() {
    return Management.PRESENT ? Beans.compilationMillis() : UNKNOWN;
  }

  /** Tells whether garbage is never collected. */
  public static boolean neverCollects() {
    return Management.EPSILON;
  }

  /** Returns the bytes of the heap that hold neither objects nor garbage. */
  public static long freeHeap() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }

  /** Returns a flag's value, or an empty string where it cannot be read. */
  static String flag(String name) {
    return Management.PRESENT ? Beans.flag(name) : "";
  }

  static boolean canLoad(String className) {
    try {
      Class<?> type = Class.forName(className, false, Vm.class.getClassLoader());
      return Vm.class.getModule().canRead(type.getModule());
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }

  private static final class Management {
    static final boolean PRESENT = canLoad("com.sun.management.HotSpotDiagnosticMXBean");
    static final boolean EPSILON = PRESENT && Beans.flag("UseEpsilonGC").equals("true");
  }

  /** A class of its own, so that none of these is loaded unless the module is there. */
  private static final class Beans {
    private static final @Nullable HotSpotDiagnosticMXBean HOTSPOT =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    private static final @Nullable ThreadMXBean THREADS =
        ManagementFactory.getThreadMXBean() instanceof ThreadMXBean counting
                && counting.isThreadAllocatedMemorySupported()
            ? counting
            : null;
    private static final @Nullable CompilationMXBean COMPILERS =
        ManagementFactory.getCompilationMXBean();

    static long allocatedBytes() {
      return THREADS == null ? UNKNOWN : THREADS.getCurrentThreadAllocatedBytes();
    }

    static long compilationMillis() {
      return COMPILERS != null && COMPILERS.isCompilationTimeMonitoringSupported()
          ? COMPILERS.getTotalCompilationTime()
          : UNKNOWN;
    }

    static String flag(String name) {
      try {
        return HOTSPOT == null ? "" : HOTSPOT.getVMOption(name).getValue();
      } catch (IllegalArgumentException noSuchFlag) {
        return "";
      }
    }
  }
}
