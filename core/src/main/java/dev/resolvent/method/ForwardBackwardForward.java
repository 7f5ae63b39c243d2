package dev.resolvent.method;

import dev.resolvent.offheap.Vec;
import java.util.function.Function;

/**
 * Tseng's method with its line search, from <i>A modified forward-backward splitting method for
 * maximal monotone mappings</i>. A trial x⁺ passes if λ‖F(x⁺) − F(x)‖ ≤ η‖x⁺ − x‖, and the method
 * moves on to x⁺ − λ(F(x⁺) − F(x)), or stays at x⁺ if F is not finite there.
 */
abstract class ForwardBackwardForward extends TwoPointIteration {
  final double eta;
  final double beta;

  private ForwardBackwardForward(Driver driver, double firstStep, double eta, double beta) {
    super(driver, firstStep);
    this.eta = eta;
    this.beta = beta;
  }

  /** Returns {@code fbf}, the form in Lu and Mei's experiments. */
  static Function<Driver, Iteration> projected(Parameters given) {
    double fixedStep = given.positive("step", given.published ? 0.1 : Double.NaN);
    double eta = given.fraction("eta", 0.5);
    double beta = given.fraction("beta", 0.9);
    return driver -> new Projected(driver, fixedStep, eta, beta);
  }

  /** Returns {@code fbf-1} or {@code fbf-2}, the forms in Malitsky's experiments. */
  static Function<Driver, Iteration> growingBy(double growth, Parameters given) {
    Opening opening = Opening.of(given);
    double eta = given.fraction("eta", 0.9);
    double beta = given.fraction("beta", 0.7);
    double delta = given.positive("delta", growth);
    given.require(delta >= 1, "delta", "at least 1", delta);
    double largest = StepSizes.largest(given, StepSizes.LARGEST);
    return driver -> new Unprojected(driver, opening, eta, beta, delta, largest);
  }

  /** Returns the step that a search tries first. */
  abstract double firstTrial();

  /** Returns the factor on the step after so many trials at which F was not finite. */
  abstract double cutAfter(int failures);

  /** Evaluates F at the corrected point, in the trial. */
  abstract boolean correct(double lambda);

  @Override
  public final void step() {
    double lambda = firstTrial();
    int failures = 0;
    while (driver.advance(current, lambda, move, trial)) {
      if (trial.isFinite() && lambda * trial.slope() <= eta) {
        if (accept() && correct(lambda) && trial.isFinite()) {
          adoptTrial();
        }
        return;
      }
      lambda *= trial.isFinite() ? beta : cutAfter(++failures);
    }
  }

  /**
   * Projects the corrected point on the domain of B. Every search starts from one fixed step if
   * that is given, and otherwise just above the last accepted one, which needs no scale.
   */
  private static final class Projected extends ForwardBackwardForward {
    private final double fixedStep;
    private final Vec corrected;

    Projected(Driver driver, double fixedStep, double eta, double beta) {
      super(driver, fixedStep, eta, beta);
      this.fixedStep = fixedStep;
      corrected = driver.newVector();
    }

    @Override
    void begin() {}

    @Override
    double firstTrial() {
      return Double.isNaN(fixedStep) ? Math.min(step / beta, StepSizes.LARGEST) : fixedStep;
    }

    @Override
    double cutAfter(int failures) {
      return StepSizes.RETREAT;
    }

    @Override
    boolean correct(double lambda) {
      corrected.setCombination(1, current.value(), -1, previous.value());
      corrected.setCombination(1, current.point(), -lambda, corrected);
      return driver.enter(corrected, trial);
    }
  }

  /** Leaves the corrected point where it falls, and starts each search at δ times the last step. */
  private static final class Unprojected extends ForwardBackwardForward {
    private final Opening opening;
    private final double delta;
    private final double largest;

    Unprojected(
        Driver driver, Opening opening, double eta, double beta, double delta, double largest) {
      super(driver, opening.firstStep(), eta, beta);
      this.opening = opening;
      this.delta = delta;
      this.largest = largest;
    }

    @Override
    void begin() {
      step = opening.step(this, eta);
    }

    @Override
    double firstTrial() {
      return Math.min(delta * step, largest);
    }

    @Override
    double cutAfter(int failures) {
      return StepSizes.cutAfter(failures, beta);
    }

    @Override
    boolean correct(double lambda) {
      return driver.explore(
          current, current.point(), lambda, previous.value(), current.value(), trial);
    }
  }
}
