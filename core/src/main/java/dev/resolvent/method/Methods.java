package dev.resolvent.method;

import dev.resolvent.program.Search;
import java.util.List;
import java.util.function.Function;

/**
 * The built-in methods, by name. A name may be followed by parameters, as in {@code
 * peg2:alpha=0.3,sigma=0.5}; a colon may stand for each comma. The manual lists them.
 */
public final class Methods {
  private static final Method AUTO = new Named("auto", Auto::bind);

  private static final List<String> NAMES =
      List.of(
          "auto",
          "pde",
          "frb",
          "fbf",
          "golden-ratio",
          "peg1",
          "peg2",
          "peg3",
          "proximal-gradient",
          "fista",
          "fbf-1",
          "fbf-2",
          "chambolle-pock",
          "pdhg",
          "halpern",
          "t-bd",
          "acc-bd",
          "acc-sp-hpe",
          "korpelevich",
          "mirror-prox",
          "smoothing",
          "r2hpdhg",
          "newton");

  private Methods() {}

  /** Returns the default method, which has nothing to tune. */
  public static Method auto() {
    return AUTO;
  }

  /** Returns every name that {@link #named} accepts. */
  public static List<String> names() {
    return NAMES;
  }

  /**
   * Returns a method with defaults that do not depend on the problem's scale.
   *
   * @throws IllegalArgumentException if the name or a parameter is unknown, or a value is out of
   *     its range
   */
  public static Method named(String name) {
    return find(new Parameters(name, false));
  }

  /**
   * Like {@link #named}, with the defaults of the published experiments, which suit only problems
   * scaled like theirs. {@code auto} has no such settings, and is returned as it is.
   */
  public static Method published(String name) {
    return find(new Parameters(name, true));
  }

  /** A switch, not a table, so that no method's class is loaded until it is asked for. */
  private static Method find(Parameters given) {
    return switch (given.method) {
      case "auto" -> renamed(AUTO, given);
      case "pde" -> renamed(PrimalDualExtrapolation.with(given), given);
      case "frb" -> bound(ForwardReflectedBackward.with(given), given);
      case "fbf" -> bound(ForwardBackwardForward.projected(given), given);
      case "golden-ratio" -> bound(GoldenRatio.with(given), given);
      case "peg1" -> bound(PegRule.of(1, given)::bind, given);
      case "peg2" -> bound(PegRule.of(2, given)::bind, given);
      case "peg3" -> bound(PegRule.of(3, given)::bind, given);
      case "proximal-gradient" -> bound(ProximalGradient.with(false, given), given);
      case "fista" -> bound(ProximalGradient.with(true, given), given);
      case "fbf-1" -> bound(ForwardBackwardForward.growingBy(1, given), given);
      case "fbf-2" -> bound(ForwardBackwardForward.growingBy(2, given), given);
      case "chambolle-pock" -> bound(ChambollePock.with(given), given);
      case "pdhg" -> bound(HybridGradient.with(given), given);
      case "halpern" -> bound(Halpern.with(given), given);
      case "t-bd" -> bound(TsengBlocks.with(given), given);
      case "acc-bd" -> bound(AcceleratedBlocks.with(given), given);
      case "acc-sp-hpe" -> bound(AcceleratedSaddle.with(given), given);
      case "korpelevich" -> bound(Korpelevich.with(given), given);
      case "mirror-prox" -> bound(MirrorProx.with(given), given);
      case "smoothing" -> bound(Smoothing.with(given), given);
      case "r2hpdhg" -> bound(ProgramSteps.with(Search.Choice.FIRST_ORDER, given), given);
      case "newton" -> bound(ProgramSteps.with(Search.Choice.NEWTON, given), given);
      default ->
          throw new IllegalArgumentException(
              "there is no method '" + given.method + "'; choose from " + String.join(", ", NAMES));
    };
  }

  private static Method renamed(Method method, Parameters given) {
    return given.isEmpty() ? method : bound(method::bind, given);
  }

  private static Method bound(Function<Driver, Iteration> binder, Parameters given) {
    return new Named(given.checkedName(), binder);
  }

  private record Named(String name, Function<Driver, Iteration> binder) implements Method {
    @Override
    public Iteration bind(Driver driver) {
      return binder.apply(driver);
    }
  }
}
