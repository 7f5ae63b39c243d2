package dev.resolvent.program;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * The multipliers of the bounds and the rows in an augmented Lagrangian: y⁺ = max(0, y + σ(L − Ax))
 * + min(0, y + σ(U − Ax)). Within a round the two trial values are moved along with x, and not
 * formed anew. Their rounding then acts as a tiny change of L and U, not as noise of σ times that.
 */
final class Multipliers {
  /**
   * A variable rests on a bound if its distance is this share of what its reduced cost suggests.
   */
  private static final double RESTING = 1e-6;

  /** Those that the round began with. */
  final Split last;

  final Split next;
  final Vec penalties;

  /** The penalty of an active bound or row, and next to nothing for another. */
  final Vec stiffness;

  final Vec low;
  final Vec high;

  private final Scaled data;
  private final Vec softness;
  private final Vec scratch;

  Multipliers(Scaled data, Workspace workspace) {
    this.data = data;
    last = Split.of(data.program, workspace);
    next = Split.of(data.program, workspace);
    penalties = workspace.vector(data.size);
    stiffness = workspace.vector(data.size);
    softness = workspace.vector(data.size);
    scratch = workspace.vector(data.size);
    low = workspace.vector(data.size);
    high = workspace.vector(data.size);
  }

  /** Begins a round from the present multipliers, at a point with the image (x, Ax). */
  void begin(Vec image, double penalty, double ofEquations) {
    last.all().copyFrom(next.all());
    for (int i = 0; i < data.size; i++) {
      double lower = data.lower.get(i);
      double upper = data.upper.get(i);
      double sigma = lower == upper && !data.program.cones.isCurved(i) ? ofEquations : penalty;
      double y = last.all().get(i);
      penalties.set(i, sigma);
      softness.set(i, 1 / sigma);
      set(i, y + sigma * (lower - image.get(i)), y + sigma * (upper - image.get(i)));
    }
    data.cones.project(next.all(), next.all());
  }

  /** Follows a step of length t in a direction with this image. */
  void move(double t, Vec image) {
    for (int i = 0; i < data.size; i++) {
      double change = t * penalties.get(i) * image.get(i);
      set(i, low.get(i) - change, high.get(i) - change);
    }
    data.cones.project(next.all(), next.all());
  }

  /** Returns the norm of (y⁺ − y)/σ, which is how far x is from its active bounds and rows. */
  double violation() {
    scratch.setCombination(1, next.all(), -1, last.all());
    scratch.setWeighted(softness, scratch);
    return scratch.norm();
  }

  /** Writes the point (x, y⁺), with each variable that has a multiplier put on its bound. */
  void round(Vec x, Vec out) {
    out.copyFrom(next.all());
    for (int j = 0; j < data.n; j++) {
      double force = out.get(j);
      out.set(j, force > 0 ? data.lower.get(j) : force < 0 ? data.upper.get(j) : x.get(j));
    }
  }

  /** Gives each variable that rests on a bound its reduced cost as a multiplier. */
  void readBounds(Vec x, Vec reducedCosts, double weight) {
    for (int j = 0; j < data.n; j++) {
      double g = reducedCosts.get(j);
      double distance = g > 0 ? x.get(j) - data.lower.get(j) : data.upper.get(j) - x.get(j);
      next.x().set(j, weight * distance <= RESTING * Math.abs(g) ? g : 0);
    }
  }

  private void set(int i, double withLower, double withUpper) {
    boolean active = withLower >= 0 || withUpper <= 0;
    stiffness.set(i, penalties.get(i) * (active ? 1 : NewtonMatrix.SLACK));
    low.set(i, withLower);
    high.set(i, withUpper);
    next.all().set(i, KktResolvent.multiplier(withLower, withUpper));
  }
}
