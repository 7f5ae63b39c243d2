package dev.resolvent.bench;

import dev.ludovic.netlib.blas.BLAS;
import java.util.List;

/** The three back ends of dev.ludovic.netlib. Its own factory would choose among them silently. */
final class Netlib {
  static final List<String> SIDES = List.of("netlibJava", "netlibVector", "netlibNative");

  private Netlib() {}

  /** Returns the back end that a side's name begins with. */
  static BLAS of(String side) {
    String type =
        side.startsWith("netlibJava")
            ? "Java11BLAS"
            : side.startsWith("netlibVector") ? "VectorBLAS" : "JNIBLAS";
    System.setProperty("dev.ludovic.netlib.blas.nativeLibPath", OpenBlas.PATH);
    try {
      var factory =
          Class.forName("dev.ludovic.netlib.blas." + type).getDeclaredMethod("getInstance");
      factory.setAccessible(true);
      return (BLAS) factory.invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("netlib's " + type + " cannot be loaded", e);
    }
  }
}
