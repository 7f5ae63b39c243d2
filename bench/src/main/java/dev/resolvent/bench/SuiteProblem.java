package dev.resolvent.bench;

import dev.resolvent.solver.Inclusion;
import java.lang.foreign.Arena;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * A problem of the {@link Suite}. Nothing is drawn or read until it is posed.
 *
 * @param reference the optimal objective, where it is known from elsewhere
 */
record SuiteProblem(
    String name, String family, OptionalDouble reference, Function<Arena, Posed> poser) {

  /**
   * An inclusion, which holds the start and the suite's tolerance.
   *
   * @param objective the objective at a point, where there is one
   */
  record Posed(Inclusion inclusion, Function<double[], OptionalDouble> objective) {
    Posed(Inclusion inclusion) {
      this(inclusion, _ -> OptionalDouble.empty());
    }
  }

  SuiteProblem(String name, String family, Function<Arena, Posed> poser) {
    this(name, family, OptionalDouble.empty(), poser);
  }

  /** Poses the problem, with all the structure that its operator declares. */
  Posed pose(Arena arena) {
    return poser.apply(arena);
  }
}
