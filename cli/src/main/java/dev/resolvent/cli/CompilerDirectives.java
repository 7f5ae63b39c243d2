package dev.resolvent.cli;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;

/**
 * Keeps C1 from inlining accesses to memory segments. Each brings in a long chain of methods, so
 * that a kernel takes tens of milliseconds to compile, and a short solve spends half its time in
 * the interpreter. C2 still inlines them.
 *
 * <p>Given the file by a flag, the JVM would announce it on standard output. This is the call that
 * {@code jcmd} makes, without the slow start of an MBean server; the jar's manifest opens it to us.
 */
final class CompilerDirectives {
  /** Names the file of directives. The launcher sets it. */
  private static final String PROPERTY = "resolvent.directives";

  private CompilerDirectives() {}

  static void add() {
    String file = System.getProperty(PROPERTY, "");
    if (file.isEmpty()) {
      return;
    }
    try {
      // Loads the native library behind the call.
      var _ = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      Class<?> type = Class.forName("com.sun.management.internal.DiagnosticCommandImpl");
      Method instance = type.getDeclaredMethod("getDiagnosticCommandMBean");
      Method execute = type.getDeclaredMethod("executeDiagnosticCommand", String.class);
      instance.setAccessible(true);
      execute.setAccessible(true);
      execute.invoke(instance.invoke(null), "Compiler.directives_add \"" + file + "\"");
    } catch (ReflectiveOperationException | RuntimeException | LinkageError _) {
      // On a JVM without that call, short solves are slower and nothing else changes.
    }
  }
}
