package dev.resolvent.program;

import dev.resolvent.factor.SparseLdl;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * The quasi-definite matrix of a {@link MultiplierNewton} step, in a pattern that never changes:
 *
 * <pre>
 * [ Q + ρI + σ(active bounds) + σGᵀJG   Aᵀ ]
 * [ A                                  −E ]
 * </pre>
 *
 * <p>E is 1/σ on an active row, and so large on another that the row drops out. J is the derivative
 * of the projection on the cones.
 */
final class NewtonMatrix {
  private static final double INACTIVE = 1e40;

  private final Scaled data;
  private final SparseLdl factor;
  private final ConeBlocks blocks;
  private final int[] starts;
  private final Vec values;

  /** The entries of the first n columns that come from Q. */
  private final Vec fixed;

  /** For each entry of Q on or below its diagonal, in order, its position here. */
  private final int[] positions;

  private long version = -1;
  private boolean curved;

  private NewtonMatrix(
      Scaled data,
      SparseLdl factor,
      ConeBlocks blocks,
      NewtonPattern pattern,
      Workspace workspace) {
    this.data = data;
    this.factor = factor;
    this.blocks = blocks;
    starts = pattern.starts;
    positions = pattern.positionsOfQ();
    values = factor.values();
    fixed = workspace.vector(starts[data.n]);
  }

  /** Returns null if a factorisation would take more than so many operations or entries. */
  static @Nullable NewtonMatrix of(Scaled data, double flops, long entries, Workspace workspace) {
    NewtonPattern pattern = NewtonPattern.of(data.program, entries);
    if (pattern == null) {
      return null;
    }
    SparseLdl factor =
        SparseLdl.analyse(
            workspace.arena(), data.size, data.n, pattern.starts, pattern.rows, flops, entries);
    return factor == null
        ? null
        : new NewtonMatrix(
            data, factor, new ConeBlocks(data, pattern, workspace), pattern, workspace);
  }

  /** Takes over the program's matrices, if they have changed. */
  void read() {
    if (version == data.version && curved == data.curved) {
      return;
    }
    version = data.version;
    curved = data.curved;
    fixed.fill(0);
    Lines q = data.quadratic;
    for (int j = 0, at = 0; curved && j < data.n; j++) {
      for (int k = q.start(j); k < q.start(j + 1) && q.place(k) <= j; k++) {
        fixed.set(positions[at++], q.value(k));
      }
    }
    values.copyFrom(fixed, 0, 0, fixed.size());
    for (int i = data.n; i < data.size; i++) {
      int length = starts[i + 1] - starts[i] - 1;
      values.copyFrom(data.rows.values, data.rows.start(i - data.n), starts[i], length);
    }
  }

  /**
   * Factorises for the trial multipliers of each lower and upper bound, and returns the number of
   * pivots that rounding spoilt.
   */
  int factor(double rho, Vec penalties, Vec low, Vec high) {
    int n = data.n;
    boolean cones = data.program.cones.count > 0;
    if (cones) {
      values.copyFrom(fixed, 0, 0, fixed.size());
    }
    for (int j = 0; j < n; j++) {
      int at = starts[j + 1] - 1;
      boolean active = MultiplierNewton.isActive(low.get(j), high.get(j));
      values.set(at, fixed.get(at) + rho + (active ? penalties.get(j) : 0));
    }
    for (int i = n; i < data.size; i++) {
      boolean active = MultiplierNewton.isActive(low.get(i), high.get(i));
      values.set(starts[i + 1] - 1, -(active ? 1 : INACTIVE) / penalties.get(i));
    }
    if (cones) {
      blocks.addTo(values, penalties, low);
    }
    return factor.factor();
  }

  void solve(Vec b) {
    factor.solve(b);
  }

  /** Returns about how many multiply-adds the last factorisation and a solve took. */
  double work() {
    return 0.25 * factor.lastFlops() + 3.0 * factor.entries() + blocks.work;
  }

  /** Returns the same for a factorisation from nothing. */
  double fullWork() {
    return 0.25 * factor.flops() + 3.0 * factor.entries() + blocks.work;
  }
}
