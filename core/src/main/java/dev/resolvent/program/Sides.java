package dev.resolvent.program;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * The finite bounds that are not equations, as {@link CentralPath} sees them: each has a positive
 * slack, which need not yet be its true distance, and a positive multiplier.
 */
final class Sides {
  /** The least shift of a start, as a share of its size. */
  private static final double FLOOR = 0.1;

  /** A side more than so many shifts away starts with a multiplier that is smaller to match. */
  private static final double FAR = 10;

  /** A slack or a multiplier is as good as gone when the other is so many times larger. */
  private static final double SNAP = 1e6;

  int count;

  /** The longest steps of the last direction that keep the slacks and the multipliers positive. */
  double primalReach;

  double dualReach;

  private final Scaled data;

  /**
   * The entry of (x, Ax) that a side bounds: itself for a lower bound, and ~itself for an upper.
   */
  private final int[] owners;

  private final Vec slacks;
  private final Vec duals;
  private final Vec misses;
  private final Vec weights;
  private final Vec targets;
  private final Vec slackSteps;
  private final Vec dualSteps;

  Sides(Scaled data, Workspace workspace) {
    this.data = data;
    owners = new int[2 * data.size];
    slacks = workspace.vector(owners.length);
    duals = workspace.vector(owners.length);
    misses = workspace.vector(owners.length);
    weights = workspace.vector(owners.length);
    targets = workspace.vector(owners.length);
    slackSteps = workspace.vector(owners.length);
    dualSteps = workspace.vector(owners.length);
  }

  private double distance(int owner, Vec image) {
    return owner >= 0
        ? image.get(owner) - data.lower.get(owner)
        : data.upper.get(~owner) - image.get(~owner);
  }

  private static double signed(int owner, Vec values) {
    return owner >= 0 ? values.get(owner) : -values.get(~owner);
  }

  private static void add(int owner, double value, Vec to) {
    int i = owner >= 0 ? owner : ~owner;
    to.set(i, to.get(i) + (owner >= 0 ? value : -value));
  }

  /**
   * Lists the sides, and shifts those of a least-squares point inside, by Mehrotra's rule. Returns
   * a size for x.
   */
  double begin(Vec image, Vec multipliers, double weight) {
    count = 0;
    for (int i = 0; i < data.size; i++) {
      if (!data.isEquation(i)) {
        owners[count] = i;
        count += data.lower.get(i) > Double.NEGATIVE_INFINITY ? 1 : 0;
        owners[count] = ~i;
        count += data.upper.get(i) < Double.POSITIVE_INFINITY ? 1 : 0;
      }
    }
    double slackShift = 0;
    double dualShift = 0;
    for (int k = 0; k < count; k++) {
      slacks.set(k, distance(owners[k], image));
      duals.set(k, signed(owners[k], multipliers));
      slackShift = Math.max(slackShift, -1.5 * slacks.get(k));
      dualShift = Math.max(dualShift, -1.5 * duals.get(k));
    }
    double size = Math.max(slackShift, dualShift / weight);
    size = size > 0 ? size : Math.max(1, image.norm());
    slackShift = Math.max(slackShift, FLOOR * size);
    dualShift = Math.max(dualShift, FLOOR * size * weight);
    double far = FAR * slackShift;
    for (int k = 0; k < count; k++) {
      double slack = slacks.get(k) + 2 * slackShift;
      slacks.set(k, slack);
      duals.set(k, (duals.get(k) + 2 * dualShift) * Math.min(1, far / slack));
    }
    return Math.max(size, image.norm());
  }

  /** Adds each side's multiplier to its entry. */
  void addMultipliers(Vec to) {
    for (int k = 0; k < count; k++) {
      add(owners[k], duals.get(k), to);
    }
  }

  /**
   * Linearises at a point, and adds each side's stiffness to its entry. Returns the sum of the
   * squares by which the slacks miss the distances.
   */
  double linearize(Vec image, double delta, Vec stiffness) {
    double squares = 0;
    for (int k = 0; k < count; k++) {
      int owner = owners[k];
      double miss = distance(owner, image) - slacks.get(k);
      double weight = duals.get(k) / (slacks.get(k) + delta * duals.get(k));
      misses.set(k, miss);
      weights.set(k, weight);
      slackSteps.set(k, 0);
      dualSteps.set(k, 0);
      int i = owner >= 0 ? owner : ~owner;
      stiffness.set(i, stiffness.get(i) + weight);
      squares += miss * miss;
    }
    return squares;
  }

  /** Aims each product of slack and multiplier at a level, and adds the pulls that this makes. */
  void aim(double level, double trust, Vec pulls) {
    for (int k = 0; k < count; k++) {
      double second = trust == 0 ? 0 : trust * slackSteps.get(k) * dualSteps.get(k);
      double target = (level - second) / duals.get(k) - slacks.get(k);
      targets.set(k, target);
      add(owners[k], weights.get(k) * (target - misses.get(k)), pulls);
    }
  }

  /** Works out the sides' steps from that of (x, Ax), and how far they can go. */
  void follow(Vec moves) {
    double primal = 0;
    double dual = 0;
    for (int k = 0; k < count; k++) {
      double dualStep =
          weights.get(k) * (targets.get(k) - misses.get(k) - signed(owners[k], moves));
      double share = dualStep / duals.get(k);
      double slackStep = targets.get(k) - slacks.get(k) * share;
      dualSteps.set(k, dualStep);
      slackSteps.set(k, slackStep);
      dual = -share > dual ? -share : dual;
      primal = -slackStep > primal * slacks.get(k) ? -slackStep / slacks.get(k) : primal;
    }
    primalReach = 1 / primal;
    dualReach = 1 / dual;
  }

  /** Returns the sum of the products of slack and multiplier after steps of these lengths. */
  double products(double primal, double dual) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum +=
          (slacks.get(k) + primal * slackSteps.get(k)) * (duals.get(k) + dual * dualSteps.get(k));
    }
    return sum;
  }

  void advance(double primal, double dual) {
    for (int k = 0; k < count; k++) {
      slacks.set(k, slacks.get(k) + primal * slackSteps.get(k));
      duals.set(k, duals.get(k) + dual * dualSteps.get(k));
    }
  }

  /**
   * Rounds a point to the face that it seems to tend to. A variable whose slack is all but gone is
   * put on its bound, and a row whose multiplier is all but gone loses it.
   */
  void round(Vec z, double weight) {
    for (int k = 0; k < count; k++) {
      int owner = owners[k];
      int i = owner >= 0 ? owner : ~owner;
      double ratio = weight * slacks.get(k) / duals.get(k);
      if (i >= data.n) {
        add(owner, ratio < SNAP ? duals.get(k) : 0, z);
      } else if (ratio < 1 / SNAP) {
        z.set(i, owner >= 0 ? data.lower.get(i) : data.upper.get(i));
      }
    }
  }
}
