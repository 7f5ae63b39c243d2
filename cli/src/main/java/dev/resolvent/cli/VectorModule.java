package dev.resolvent.cli;

/**
 * Loads the Vector API into a running JVM. With {@code --add-modules}, the JVM would print a
 * warning that no flag turns off, and the command promises one message on standard error at most.
 * This is the call with which the JDK loads modules for its own agents; the jar's manifest opens it
 * to us.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  static void load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
    } catch (ReflectiveOperationException e) {
      System.err.println(
          "resolvent: note: running on scalar kernels; for speed, set RESOLVENT_OPTS=--add-modules="
              + NAME);
    }
  }
}
