package dev.resolvent.method;

import dev.resolvent.internal.Structure;
import dev.resolvent.operator.Composite;
import dev.resolvent.prox.Resolvent;

/** The default method's choice, by the structure of the problem alone. */
final class Auto {
  private Auto() {}

  static Iteration bind(Driver driver) {
    if (driver.operator() instanceof Composite f && suitsHybridGradient(driver, f)) {
      return pdhg(driver);
    }
    return FaceNewton.aroundRelay(driver);
  }

  static Iteration pdhg(Driver driver) {
    Structure.Product<Resolvent> b =
        java.util.Objects.requireNonNull(Structure.product(driver.resolvent()));
    return new HybridGradient(driver, (Composite) driver.operator(), b.first(), b.second());
  }

  private static boolean suitsHybridGradient(Driver driver, Composite f) {
    Structure.Product<Resolvent> b = Structure.product(driver.resolvent());
    double curvature =
        f.primal().map(Composite.Smooth::lipschitz).orElse(0.0)
            + f.dual().map(Composite.Smooth::lipschitz).orElse(0.0);
    return b != null
        && b.split() == f.primalSize()
        && Double.isFinite(curvature)
        && (curvature == 0 || Structure.isCostly(driver.resolvent()));
  }
}
