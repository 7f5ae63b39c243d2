package dev.resolvent.method;

import dev.resolvent.internal.Structure;
import dev.resolvent.operator.Composite;
import dev.resolvent.program.KktOperator;
import dev.resolvent.program.Search;
import dev.resolvent.prox.Resolvent;

/** The default method's choice, by the structure of the problem alone. */
final class Auto {
  private Auto() {}

  static Iteration bind(Driver driver) {
    if (driver.operator() instanceof KktOperator f) {
      return new ProgramSteps(driver, f, Search.Choice.EITHER);
    }
    Structure.Product<Resolvent> b = Structure.product(driver.resolvent());
    if (driver.operator() instanceof Composite f && b != null && b.split() == f.primalSize()) {
      // Where the proxes are cheap, the relay gains more by measuring a smooth term's curvature.
      double curvature = HybridGradient.curvature(f);
      if (curvature == 0 || (Double.isFinite(curvature) && Structure.isCostly(b))) {
        return new HybridGradient(driver, f, b.first(), b.second(), Double.NaN);
      }
    }
    return FaceNewton.aroundRelay(driver);
  }
}
