package dev.resolvent.method;

import dev.resolvent.internal.Separable;
import dev.resolvent.internal.Structure;
import dev.resolvent.operator.Gradient;
import java.util.function.Function;

/**
 * Chooses among the forms of Diakonikolas, <i>Halpern iteration for near-optimal and parameter-free
 * monotone inclusion and strong solutions to variational inequalities</i>. The listings were
 * rebuilt from the paper's lemmas, and may differ from its own in detail.
 */
final class Halpern {
  private Halpern() {}

  static Function<Driver, Iteration> with(Parameters given) {
    String asked = given.choice("form", "auto", "cocoercive", "resolvent", "lipschitz");
    boolean restarts = given.flag("restart", true);
    double first = given.published ? 1 : Double.NaN;
    double l0 = given.positive("l0", first);
    double gamma = given.positive("gamma", first);
    double rho = given.number("rho", 0);
    given.require(rho >= 0 && rho < 1, "rho", "in [0, 1)", rho);
    String inner = given.choice("inner", "auto", "eg", "fbf");

    boolean needsInner = given.has("gamma") || given.has("rho") || given.has("inner");
    if (needsInner && !asked.equals("auto") && !asked.equals("lipschitz")) {
      throw given.refusal("gamma, rho and inner belong to form=lipschitz");
    }
    boolean lipschitz = needsInner || asked.equals("lipschitz");
    if (lipschitz && given.has("l0")) {
      throw given.refusal("l0 belongs to form=cocoercive and form=resolvent");
    }
    boolean open = asked.equals("auto") && !given.has("l0");
    return driver -> {
      if (lipschitz || (open && !(driver.operator() instanceof Gradient))) {
        boolean extragradient = inner.equals("auto") ? isAProx(driver) : inner.equals("eg");
        return new LipschitzHalpern(driver, gamma, rho, restarts, extragradient);
      }
      boolean free = Structure.isZero(driver.resolvent());
      if (asked.equals("cocoercive") && !free) {
        throw given.refusal("form=cocoercive needs B to be Prox.free(); use form=resolvent");
      }
      return new CocoerciveHalpern(driver, 1 / l0, restarts, !asked.equals("resolvent"));
    };
  }

  /** The extragradient solver needs B to be a subdifferential, as any B of one variable is. */
  private static boolean isAProx(Driver driver) {
    return driver.resolvent().isProjection() || Separable.of(driver.resolvent()) != null;
  }
}
