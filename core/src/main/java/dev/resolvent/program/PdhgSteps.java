package dev.resolvent.program;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * The step sizes of {@link ReflectedHalpern}: σ = ηω, and τⱼ = 1/(ω/η + θqⱼ). Here η is just under
 * 1/‖A‖, qⱼ is the sum of the sizes in row j of Q, and θ is the least number that keeps θ·diag(q)
 * above Q. For a diagonal Q that makes the step its exact prox.
 */
final class PdhgSteps {
  private static final int LANCZOS_STEPS = 60;

  /** Both eigenvalues are known to be at most 1. An estimate this near settles for that. */
  private static final double NEARLY_ONE = 0.9;

  final Vec primal;
  final Vec inversePrimal;

  private final Scaled data;
  private final Vec sums;
  private final Vec inverseRoots;
  private final Lanczos ofRows;
  private final Lanczos ofCurvature;
  private long version = -1;
  private boolean settled;
  private double eta;
  private double theta;

  PdhgSteps(Scaled data, Workspace workspace) {
    this.data = data;
    int n = data.n;
    primal = workspace.vector(n);
    inversePrimal = workspace.vector(n);
    sums = workspace.vector(n);
    inverseRoots = workspace.vector(n);
    Vec image = workspace.vector(data.size - n);
    ofRows =
        new Lanczos(
            workspace.arena(),
            n,
            LANCZOS_STEPS,
            (x, out) -> {
              data.rows.multiply(x, image);
              data.columns.multiply(image, out);
            });
    ofCurvature =
        new Lanczos(
            workspace.arena(),
            n,
            LANCZOS_STEPS,
            (x, out) -> {
              primal.setWeighted(inverseRoots, x);
              data.quadratic.multiply(primal, out);
              out.setWeighted(inverseRoots, out);
            });
  }

  /** Forgets the estimates if the matrices have changed. */
  void begin() {
    if (version != data.version) {
      version = data.version;
      settled = false;
      ofRows.restart();
      ofCurvature.restart();
      for (int j = 0; j < data.n; j++) {
        sums.set(j, data.quadratic.sum(j));
        inverseRoots.set(j, sums.get(j) > 0 ? 1 / Math.sqrt(sums.get(j)) : 0);
      }
    }
  }

  /** Takes a step towards the estimates, unless they are settled. Tells whether it did. */
  boolean refine() {
    if (settled) {
      return false;
    }
    if (advance(ofRows) || advance(ofCurvature)) {
      return true;
    }
    settled = true;
    eta = 0.998 / Math.sqrt(bound(ofRows));
    theta = bound(ofCurvature);
    return false;
  }

  private static boolean advance(Lanczos estimate) {
    return !estimate.reaches(NEARLY_ONE) && estimate.step();
  }

  private static double bound(Lanczos estimate) {
    boolean useless = estimate.reaches(NEARLY_ONE) || !estimate.reaches(1e-12);
    return useless ? 1 : Lanczos.MARGIN * estimate.largest();
  }

  /** Writes τ for a primal weight, and returns σ. */
  double set(double weight) {
    double share = data.curved ? theta : 0;
    for (int j = 0; j < data.n; j++) {
      double inverse = weight / eta + share * sums.get(j);
      inversePrimal.set(j, inverse);
      primal.set(j, 1 / inverse);
    }
    return eta * weight;
  }
}
