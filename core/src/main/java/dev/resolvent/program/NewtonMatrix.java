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
  /** The share of its stiffness that an inactive constraint keeps, which is as good as none. */
  static final double SLACK = 1e-40;

  /** A factorisation cannot be interrupted, so one that was not asked for takes about a second. */
  private static final double MOST_FLOPS = 1e10;

  /** Nor may it cost more than so many first-order steps. */
  private static final double MOST_STEPS = 5000;

  private static final long MOST_PLACES = 1_000_000;
  private static final long MOST_ENTRIES = 10_000_000;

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
  private long changes;
  private double lastFlops = -1;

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

  /**
   * Returns null if the factorisation is too large: to be worth trying, or if it is insisted on, to
   * be held.
   */
  static @Nullable NewtonMatrix of(Scaled data, boolean insisted, Workspace workspace) {
    double flops = insisted ? 1e13 : Math.min(MOST_FLOPS, MOST_STEPS * 4 * data.firstOrderWork());
    long entries = insisted ? 250_000_000 : MOST_ENTRIES;
    NewtonPattern pattern = NewtonPattern.of(data.program, insisted ? entries : MOST_PLACES);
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
    changes++;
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

  /** Factorises with a stiffness for each bound and row. Returns how many pivots were spoilt. */
  int factor(double rho, Vec stiffness) {
    setDiagonal(rho, stiffness);
    return factor();
  }

  /** The same, for the active set of an augmented Lagrangian, and its cones. */
  int factor(double rho, Multipliers at) {
    if (data.program.cones.count == 0) {
      return factor(rho, at.stiffness);
    }
    values.copyFrom(fixed, 0, 0, fixed.size());
    setDiagonal(rho, at.stiffness);
    blocks.addTo(values, at.penalties, at.low);
    return factor();
  }

  private void setDiagonal(double rho, Vec stiffness) {
    for (int i = 0; i < data.size; i++) {
      setDiagonal(i, rho, stiffness.get(i));
    }
  }

  /** Sets the stiffness of one bound or row, for the next {@link #factor()}. */
  void setDiagonal(int i, double rho, double stiffness) {
    int at = starts[i + 1] - 1;
    values.set(at, i < data.n ? fixed.get(at) + rho + stiffness : -1 / stiffness);
  }

  /** Has the next factorisation count in full, so that no earlier solve steers this one. */
  void forget() {
    lastFlops = -1;
  }

  int factor() {
    changes++;
    int spoilt = factor.factor();
    lastFlops = lastFlops < 0 ? factor.flops() : factor.lastFlops();
    return spoilt;
  }

  /** Counts the factorisations and the new matrices, so that a runner knows if its own stands. */
  long changes() {
    return changes;
  }

  void solve(Vec b) {
    factor.solve(b);
  }

  /** Returns about how many multiply-adds the last factorisation and a solve took. */
  double work() {
    return 0.25 * lastFlops + 3.0 * factor.entries() + blocks.work;
  }

  /** Returns the same for a step that factorises from nothing, with its products and passes. */
  double wholeStep() {
    double around = 3 * data.firstOrderWork() + 30.0 * data.size;
    return 0.25 * factor.flops() + 3.0 * factor.entries() + blocks.work + around;
  }
}
