package dev.resolvent.solver;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.ArrayOperator;
import dev.resolvent.operator.Operator;
import dev.resolvent.operator.Operators;
import dev.resolvent.prox.Resolvent;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * The problem of finding x with 0 ∈ F(x) + B(x). Immutable; solvers may share it, if they may share
 * its operator and resolvent.
 */
public final class Inclusion {
  private static final double DEFAULT_TOLERANCE = 1e-8;

  private final long dimension;
  private final Operator operator;
  private final Resolvent resolvent;
  private final double strongMonotonicity;
  private final Criterion criterion;
  private final double tolerance;
  private final Consumer<Vec> start;

  private Inclusion(
      long dimension,
      Operator operator,
      Resolvent resolvent,
      double strongMonotonicity,
      Criterion criterion,
      double tolerance,
      Consumer<Vec> start) {
    this.dimension = Checks.atLeastOne("dimension", dimension);
    this.operator = Objects.requireNonNull(operator, "operator");
    this.resolvent = Objects.requireNonNull(resolvent, "resolvent");
    this.strongMonotonicity = Checks.nonNegative("strong monotonicity", strongMonotonicity);
    this.criterion = Objects.requireNonNull(criterion, "criterion");
    this.tolerance = Checks.positive("tolerance", tolerance);
    this.start = Objects.requireNonNull(start, "start");
  }

  /** Returns the inclusion of F and B, judged by its certificate to a tolerance of 1e-8. */
  public static Inclusion of(long dimension, Operator f, Resolvent b) {
    return new Inclusion(
        dimension, f, b, 0, Criterion.CERTIFICATE, DEFAULT_TOLERANCE, x -> x.fill(0));
  }

  /** Like {@link #of}, for an F written over arrays. */
  public static Inclusion ofArrays(int dimension, ArrayOperator f, Resolvent b) {
    return of(dimension, Operators.ofArrays(f), b);
  }

  /** Returns a copy that declares F + B strongly monotone with a modulus of at least μ. */
  public Inclusion withStrongMonotonicity(double mu) {
    return new Inclusion(dimension, operator, resolvent, mu, criterion, tolerance, start);
  }

  /** Returns a copy with another stopping rule, and the tolerance that suits it by default. */
  public Inclusion withCriterion(Criterion criterion, double tolerance) {
    return new Inclusion(
        dimension, operator, resolvent, strongMonotonicity, criterion, tolerance, start);
  }

  /** Returns a copy whose default start is what {@code start} writes into a vector of zeros. */
  public Inclusion withStart(Consumer<Vec> start) {
    return new Inclusion(
        dimension, operator, resolvent, strongMonotonicity, criterion, tolerance, start);
  }

  /** Returns the number of variables. */
  public long dimension() {
    return dimension;
  }

  /** Returns F. */
  public Operator operator() {
    return operator;
  }

  /** Returns the resolvent of B. */
  public Resolvent resolvent() {
    return resolvent;
  }

  /** Returns the declared modulus of strong monotonicity, or 0. */
  public double strongMonotonicity() {
    return strongMonotonicity;
  }

  /** Returns the stopping rule. */
  public Criterion criterion() {
    return criterion;
  }

  /** Returns the tolerance that a solver uses unless it is given another. */
  public double tolerance() {
    return tolerance;
  }

  /** Writes the default start to x: zeros, unless the problem knows better. */
  public void start(Vec x) {
    x.requireSize("x", dimension);
    x.fill(0);
    start.accept(x);
  }
}
