package dev.resolvent.problem;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.Kernel;
import dev.resolvent.simd.LossKernels;
import java.lang.foreign.MemorySegment;

/** A convex, differentiable loss of a prediction t against a target y. Immutable. */
public final class Loss {
  private enum Kind {
    HUBER,
    POWER,
    LOGISTIC,
    POISSON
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

  /** Returns the loss of one prediction. */
  public double value(double prediction, double target) {
    double error = Math.abs(prediction - target);
    return switch (kind) {
      case HUBER -> error <= parameter ? error * error / 2 : parameter * (error - parameter / 2);
      case POWER -> Math.pow(error, parameter) / parameter;
      case LOGISTIC ->
          Math.max(-target * prediction, 0) + Math.log1p(Math.exp(-Math.abs(prediction)));
      case POISSON -> Math.exp(prediction) - target * prediction;
    };
  }

  /** Returns the gradient of Σ loss((Ax)ᵢ, targetsᵢ). An evaluation reads A once. */
  public LossGradient of(Matrix a, Vec targets) {
    return new LossGradient(new Observations(a, targets, null, this));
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
    }
  }

  void requireTargets(Vec targets) {
    targets.requireFinite("targets");
    if (kind == Kind.POISSON) {
      Checks.nonNegative("targets", targets);
    }
    for (long i = 0; kind == Kind.LOGISTIC && i < targets.size(); i++) {
      if (Math.abs(targets.get(i)) != 1) {
        Checks.require(false, "targets[" + i + "]", "-1 or +1", targets.get(i));
      }
    }
  }

  /** Returns a constant prediction that suits targets with this mean. */
  double baseline(double mean) {
    double prediction =
        switch (kind) {
          case HUBER, POWER -> mean;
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
    };
  }
}
