package dev.resolvent.problem;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.Kernel;
import dev.resolvent.simd.LossKernels;
import java.lang.foreign.MemorySegment;

/** A convex loss of a prediction t against a target y. Immutable. */
public final class Loss {
  private enum Kind {
    HUBER,
    POWER,
    LOGISTIC,
    POISSON,
    HINGE,
    ABSOLUTE,
    QUANTILE
  }

  private final Kind kind;
  private final double parameter;

  private Loss(Kind kind, double parameter) {
    this.kind = kind;
    this.parameter = parameter;
  }

  /** Returns ½(t − y)². */
  public static Loss squared() {
    return power(2);
  }

  /** Returns log(1 + exp(−yt)), for targets of −1 and +1. */
  public static Loss logistic() {
    return new Loss(Kind.LOGISTIC, 0);
  }

  /** Returns exp(t) − yt, for targets of zero or more. */
  public static Loss poisson() {
    return new Loss(Kind.POISSON, 0);
  }

  /** Returns ½e² of the error e = t − y while |e| ≤ width, and width·(|e| − width/2) beyond. */
  public static Loss huber(double width) {
    return new Loss(Kind.HUBER, Checks.positive("the width of Huber's loss", width));
  }

  /**
   * Returns |t − y|ᵖ/p, for p above 1. Below 2 the derivative is not Lipschitz where an error is
   * zero, so convergence is not guaranteed; it slows as p nears 1.
   */
  public static Loss power(double p) {
    Checks.require(p > 1 && Double.isFinite(p), "the power", "above 1 and finite", p);
    return new Loss(Kind.POWER, p);
  }

  /** Returns max(0, 1 − yt), for targets of −1 and +1. */
  public static Loss hinge() {
    return new Loss(Kind.HINGE, 0);
  }

  /** Returns |t − y|. */
  public static Loss absolute() {
    return new Loss(Kind.ABSOLUTE, 0);
  }

  /**
   * Returns the pinball loss: q·(y − t) where t is below y, and (1 − q)·(t − y) above. The best
   * constant prediction is the q-quantile of the targets.
   */
  public static Loss quantile(double q) {
    Checks.require(q > 0 && q < 1, "the quantile", "above 0 and below 1", q);
    return new Loss(Kind.QUANTILE, q);
  }

  /** Returns the loss of one prediction. */
  public double value(double prediction, double target) {
    double error = Math.abs(prediction - target);
    return switch (kind) {
      case HUBER -> error <= parameter ? error * error / 2 : parameter * (error - parameter / 2);
      case POWER -> Math.pow(error, parameter) / parameter;
      case LOGISTIC ->
          Math.max(-target * prediction, 0) + Math.log1p(Math.exp(-Math.abs(prediction)));
      case POISSON -> Math.exp(prediction) - target * prediction;
      case HINGE, ABSOLUTE, QUANTILE ->
          error * Math.abs(prediction < target ? slopeBelow(target) : slopeAbove(target));
    };
  }

  /**
   * Returns what a prediction says of the target: the probability of +1 for the logistic loss, the
   * mean for Poisson's, and otherwise the prediction itself.
   */
  public double response(double prediction) {
    return switch (kind) {
      case LOGISTIC -> 1 / (1 + StrictMath.exp(-prediction));
      case POISSON -> StrictMath.exp(prediction);
      case HUBER, POWER, HINGE, ABSOLUTE, QUANTILE -> prediction;
    };
  }

  /**
   * Returns the gradient of Σ loss((Ax)ᵢ, targetsᵢ). An evaluation reads A once.
   *
   * @throws UnsupportedOperationException for the hinge, absolute and quantile losses, which have
   *     none. {@link Regression} takes them
   */
  public LossGradient of(Matrix a, Vec targets) {
    if (hasKink()) {
      throw noDerivative();
    }
    return new LossGradient(new Observations(a, targets, null, this));
  }

  /** Tells whether the loss is two straight lines that meet where t = y. */
  boolean hasKink() {
    return kind == Kind.HINGE || kind == Kind.ABSOLUTE || kind == Kind.QUANTILE;
  }

  /** Tells whether the targets are the labels −1 and +1. */
  boolean classifies() {
    return kind == Kind.LOGISTIC || kind == Kind.HINGE;
  }

  /** Tells whether a prediction has the units of the target, and is not a score or a logarithm. */
  boolean hasTargetsUnits() {
    return !classifies() && kind != Kind.POISSON;
  }

  /** Returns the slope below the kink. */
  double slopeBelow(double target) {
    return kind == Kind.HINGE ? Math.min(-target, 0) : kind == Kind.QUANTILE ? -parameter : -1;
  }

  /** Returns the slope above the kink. */
  double slopeAbove(double target) {
    return slopeBelow(target) + (kind == Kind.ABSOLUTE ? 2 : 1);
  }

  private static UnsupportedOperationException noDerivative() {
    return new UnsupportedOperationException(
        "a loss with a kink has no gradient; fit it with Regression");
  }

  /** Writes the derivatives at the predictions tᵢ + c, for a range of rows. */
  void derivative(
      MemorySegment t, double c, MemorySegment y, MemorySegment out, long from, long to) {
    switch (kind) {
      case HUBER -> Kernel.HUBER.active().loss().huber(t, c, y, parameter, out, from, to);
      case POWER ->
          (LossKernels.isWhole(parameter) ? Kernel.WHOLE_POWER : Kernel.POWER)
              .active()
              .loss()
              .power(t, c, y, parameter, out, from, to);
      case LOGISTIC -> Kernel.LOGISTIC.active().loss().logistic(t, c, y, out, from, to);
      case POISSON -> Kernel.POISSON.active().loss().poisson(t, c, y, out, from, to);
      case HINGE, ABSOLUTE, QUANTILE -> throw noDerivative();
    }
  }

  /** Writes the losses for a range of rows, given their {@link #derivative}s. */
  void values(
      MemorySegment t,
      double c,
      MemorySegment y,
      MemorySegment slopes,
      MemorySegment out,
      long from,
      long to) {
    switch (kind) {
      case HUBER ->
          Kernel.VALUE_FROM_SLOPE
              .active()
              .loss()
              .valueFromSlope(t, c, y, slopes, 1, 0.5, out, from, to);
      case POWER ->
          Kernel.VALUE_FROM_SLOPE
              .active()
              .loss()
              .valueFromSlope(t, c, y, slopes, 1 / parameter, 0, out, from, to);
      case LOGISTIC -> Kernel.LOGISTIC_VALUE.active().loss().logisticValue(t, c, y, out, from, to);
      case POISSON -> Kernel.POISSON_VALUE.active().loss().poissonValue(t, c, y, out, from, to);
      case HINGE, ABSOLUTE, QUANTILE -> throw noDerivative();
    }
  }

  void requireTargets(Vec targets) {
    targets.requireFinite("targets");
    if (kind == Kind.POISSON) {
      Checks.nonNegative("targets", targets);
    }
    for (long i = 0; classifies() && i < targets.size(); i++) {
      if (Math.abs(targets.get(i)) != 1) {
        Checks.require(false, "targets[" + i + "]", "-1 or +1", targets.get(i));
      }
    }
  }

  /** Returns a constant prediction that suits targets with this mean. */
  double baseline(double mean) {
    double prediction =
        switch (kind) {
          case HUBER, POWER, HINGE, ABSOLUTE, QUANTILE -> mean;
          case LOGISTIC -> Math.log((1 + mean) / (1 - mean));
          case POISSON -> Math.log(mean);
        };
    return Double.isFinite(prediction) ? prediction : 0;
  }

  /** Returns the size of the derivative where the fitted mean misses the target by so much. */
  double slopeAt(double miss) {
    return switch (kind) {
      case HUBER -> Math.min(miss, parameter);
      case POWER -> StrictMath.pow(miss, parameter - 1);
      case LOGISTIC, POISSON -> miss;
      case HINGE, ABSOLUTE, QUANTILE -> 1;
    };
  }
}
