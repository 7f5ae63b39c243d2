package dev.resolvent.method;

import dev.resolvent.internal.Structure;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Composite.Smooth;
import dev.resolvent.operator.Operator;
import dev.resolvent.prox.Resolvent;
import org.jspecify.annotations.Nullable;

/** One block of {@link HybridGradient}: its part of each vector, and its proximal step. */
final class Player {
  /** Where the step begins. This need not lie in the domain of B. */
  final Vec from;

  /** Where the last step ended. */
  final Vec to;

  /** The w with to = J(w). */
  final Vec forward;

  /** Takes Aᵀy or Ax, and is free between steps. */
  final Vec scratch;

  private final long start;
  private final double sign;
  private final Resolvent resolvent;
  private final @Nullable Term term;
  private final @Nullable ImplicitStep implicit;
  private double step;

  /** The step with which w was resolved. */
  private double resolvedWith;

  private record Term(Operator gradient, double lipschitz, Vec value) {}

  /** The vectors of both blocks. */
  record Buffers(Vec from, Vec to, Vec forward, Vec scratch) {}

  /**
   * Takes the entries from {@code start} on, which is 0 for x.
   *
   * @param solvesImplicitly whether the smooth term joins the resolvent, by an inner loop
   */
  Player(
      Driver driver,
      Buffers both,
      long start,
      long size,
      Resolvent resolvent,
      @Nullable Smooth smooth,
      boolean solvesImplicitly) {
    this.start = start;
    this.resolvent = resolvent;
    sign = start == 0 ? 1 : -1;
    from = both.from.slice(start, size);
    to = both.to.slice(start, size);
    forward = both.forward.slice(start, size);
    scratch = both.scratch.slice(start, size);
    term =
        smooth == null
            ? null
            : new Term(
                smooth.gradient().bind(driver.workspace(), size),
                smooth.lipschitz(),
                driver.workspace().vector(size));
    implicit =
        solvesImplicitly && term != null
            ? new ImplicitStep(driver, term.gradient, term.lipschitz, resolvent, size)
            : null;
  }

  double lipschitz() {
    return term == null ? 0 : term.lipschitz;
  }

  /** Tells whether the step is limited by the curvature of a smooth term. */
  boolean takesGradientSteps() {
    return implicit == null && lipschitz() > 0;
  }

  /** Sets the step, given the share of its inverse that the coupling needs. */
  void pace(double coupling) {
    step = StepSizes.inRange(1 / (coupling + (implicit == null ? lipschitz() : 0)));
  }

  double step() {
    return step;
  }

  /**
   * Steps against Aᵀy or along Ax, which it may overwrite. Returns false, with the last step left
   * whole, if the solve has ended.
   */
  boolean move(Vec push, boolean first) {
    if (implicit != null) {
      push.setCombination(1, from, -sign * step, push);
      if (!implicit.solve(from, push, step, first ? 1 : ImplicitStep.MOST_PASSES, to, forward)) {
        return false;
      }
      resolvedWith = implicit.innerStep(step);
      return true;
    }
    forward.setCombination(1, from, -sign * step, push);
    if (term != null) {
      term.gradient.apply(from, term.value);
      forward.setCombination(1, forward, -step, term.value);
    }
    resolvent.resolve(step, forward, to);
    resolvedWith = step;
    return true;
  }

  /** Writes this block of F and of a member of B, given Aᵀy or Ax in {@link #scratch}. */
  void write(Vec value, Vec subgradient) {
    scratch.setScaled(sign, scratch);
    if (term != null) {
      term.gradient.apply(to, term.value);
      scratch.setCombination(1, scratch, 1, term.value);
    }
    value.copyFrom(scratch, 0, start, scratch.size());
    scratch.setCombination(1, forward, -1, to);
    scratch.setScaled(1 / resolvedWith, scratch);
    subgradient.copyFrom(scratch, 0, start, scratch.size());
  }

  double roundingError() {
    double size = forward.norm() + Structure.offset(resolvent);
    return (Math.ulp(1.0) * size + Double.MIN_NORMAL) / resolvedWith;
  }
}
