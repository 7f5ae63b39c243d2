package dev.resolvent.method;

import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.ArrayOperator;
import dev.resolvent.prox.Resolvent;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solver;
import java.lang.foreign.Arena;
import java.util.Arrays;

/** A solve taken a step at a time, with the method's own state in view. */
final class Trace<T extends Iteration> {
  final Solver solver;
  final T method;

  /** The calls of the resolvent, but for the one that brought the start into its domain. */
  int resolves = -1;

  private final Vec x;

  Trace(Class<T> type, String name, Inclusion problem, double tolerance, double... start) {
    this(type, name, problem, true, tolerance, start);
  }

  /** Traces a method that needs to see B's blocks, with no end in sight. Zeros fill the start. */
  static <T extends Iteration> Trace<T> ofBlocks(
      Class<T> type, String name, Inclusion problem, double... start) {
    return new Trace<>(
        type, name, problem, false, 1e-300, Arrays.copyOf(start, (int) problem.dimension()));
  }

  private Trace(
      Class<T> type,
      String name,
      Inclusion problem,
      boolean countsResolves,
      double tolerance,
      double[] start) {
    Arena arena = Arena.ofAuto();
    Resolvent b = problem.resolvent();
    Resolvent counted =
        (step, in, out) -> {
          resolves++;
          b.resolve(step, in, out);
        };
    // A method that asks for more of B than a projection must see it as it is.
    boolean bare =
        !countsResolves || name.startsWith("chambolle-pock") || name.contains("cocoercive");
    Resolvent seen = bare ? b : b.isProjection() ? Resolvent.projection(counted) : counted;
    Iteration[] bound = new Iteration[1];
    Method spied =
        new Method() {
          @Override
          public String name() {
            return name;
          }

          @Override
          public Iteration bind(Driver driver) {
            bound[0] = Methods.published(name).bind(driver);
            return bound[0];
          }
        };
    solver =
        Solver.builder(Inclusion.of(start.length, problem.operator(), seen))
            .method(spied)
            .tolerance(tolerance)
            .build(arena);
    method = type.cast(bound[0]);
    x = Vec.of(arena, start);
    solver.start(x);
  }

  /** Steps to the end, and returns the answer. */
  double[] finish() {
    while (solver.step()) {}
    return stop();
  }

  /** Ends the solve where it is, and returns the best point. */
  double[] stop() {
    solver.finish(x);
    return x.toArray();
  }

  static double distance(double[] a, double[] b) {
    double[] difference = new double[a.length];
    Arrays.setAll(difference, i -> a[i] - b[i]);
    return Math.sqrt(dot(difference, difference));
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static double[] apply(ArrayOperator f, double[] x) {
    double[] value = new double[x.length];
    f.apply(x, value);
    return value;
  }
}
