package dev.resolvent.method;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Operator;
import dev.resolvent.prox.Resolvent;

/**
 * The solver as a method sees it. F is evaluated only through the driver, which counts the calls
 * and polls the limits. A call that returns false says that the solve has ended: leave every loop.
 */
public interface Driver {

  /** Returns F, to ask it for its structure. Do not evaluate it. */
  Operator operator();

  /** Returns the resolvent of B, to ask it for its structure. */
  Resolvent resolvent();

  /** Returns where to take any other memory from. For {@link Method#bind} only. */
  Workspace workspace();

  /** Returns the known modulus μ ≥ 0 of strong monotonicity of F + B. */
  double strongMonotonicity();

  /** Returns the residual at which this solve counts as solved, in the criterion's units. */
  double tolerance();

  /** Returns the criterion's score of the best point so far: +∞ if none could be scored. */
  double residual();

  /** Allocates a vector of the problem's dimension. For {@link Method#bind} only. */
  Vec newVector();

  /** Allocates an iterate. For {@link Method#bind} only. */
  Iterate newIterate();

  /**
   * Makes a trial step in two fused passes about one evaluation of F. The first forms w and
   * resolves it, and the second measures the result.
   *
   * @param into where the trial goes: neither {@code from} nor the move's previous iterate
   */
  boolean advance(Iterate from, double step, Move move, Iterate into);

  /**
   * Makes a trial from a w that the method has formed itself. Any w gives a true certificate.
   *
   * @param from the iterate that the trial is measured against
   */
  boolean advanceTo(Iterate from, Vec forward, double step, Iterate into);

  /**
   * Like {@link #advanceTo(Iterate, Vec, double, Iterate)}, with step·metricᵢ as the step of
   * coordinate i. The metric is positive, and must not change until a solve starts cold.
   *
   * @throws IllegalStateException unless B is built in, and acts on each coordinate alone
   */
  boolean advanceTo(Iterate from, Vec forward, double step, Vec metric, Iterate into);

  /**
   * Moves a point to the nearest one in the domain of B, and evaluates F there. The result has no
   * certificate, and of its measures only {@link Iterate#isFinite} means anything.
   */
  boolean enter(Vec point, Iterate into);

  /**
   * Polls the deadline and cancellation, during long work between two evaluations. If it returns
   * false, drop that work and make a plain trial: the solve has ended, or will end with that trial.
   */
  boolean hasTime();

  /** Submits a finite iterate as an answer. The driver keeps the best one without copying it. */
  boolean offer(Iterate candidate);
}
