package dev.resolvent.solver;

import dev.resolvent.offheap.Vec;
import java.util.Arrays;
import java.util.Optional;

/** The outcome of a one-off solve, on the heap. Immutable. */
public final class Solution implements Progress {
  private final Status status;
  private final double[] x;
  private final double[] certificate;
  private final double[] ray;
  private final double residual;
  private final long iterations;
  private final long evaluations;
  private final Optional<Counterexample> counterexample;

  /** Reads a solver's last solve, and overwrites its point in doing so. */
  Solution(Status status, Vec point, Solver solver) {
    this.status = status;
    x = point.toArray();
    certificate = solver.certificate(point) ? point.toArray() : new double[0];
    ray = solver.ray(point) ? point.toArray() : new double[0];
    residual = solver.residual();
    iterations = solver.iterations();
    evaluations = solver.evaluations();
    counterexample = solver.counterexample();
  }

  /** Returns how the solve ended. */
  public Status status() {
    return status;
  }

  /** Returns a copy of the best point. */
  public double[] x() {
    return x.clone();
  }

  /** Returns a copy of the {@linkplain Solver#certificate certificate}, if the point has one. */
  public Optional<double[]> certificate() {
    return certificate.length == 0 ? Optional.empty() : Optional.of(certificate.clone());
  }

  /** Returns a copy of the {@linkplain Solver#ray ray}, or an empty array if there is none. */
  public double[] ray() {
    return ray.clone();
  }

  /** Returns the proof behind {@link Status#NOT_MONOTONE}. */
  public Optional<Counterexample> counterexample() {
    return counterexample;
  }

  @Override
  public double residual() {
    return residual;
  }

  @Override
  public long iterations() {
    return iterations;
  }

  @Override
  public long evaluations() {
    return evaluations;
  }

  @Override
  public String toString() {
    String point = x.length <= 10 ? Arrays.toString(x) : x.length + " entries";
    return status
        + " after "
        + evaluations
        + " evaluations, residual "
        + residual
        + ", x = "
        + point;
  }
}
