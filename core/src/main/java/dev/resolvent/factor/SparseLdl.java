package dev.resolvent.factor;

import static dev.resolvent.factor.Access.DOUBLE;
import static dev.resolvent.factor.Access.INT;
import static dev.resolvent.factor.Nodes.FIELDS;

import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * P·K·Pᵀ = L·D·Lᵀ for a sparse symmetric quasi-definite K. Such a matrix has this factorisation for
 * every permutation (Vanderbei, SIAM J. Optim. 5, 1995), so P is chosen once, for little fill, and
 * nothing is pivoted. Accuracy falls as the diagonal blocks near singularity: check or refine.
 *
 * <p>Each part of the factor is computed from the parts below it in the elimination tree. After a
 * change to some entries only the parts above them are computed again, and the result has the bits
 * of a factorisation from scratch, on any kernels.
 *
 * <p>Its memory is the arena's, but for views and up to 170 kB of packed operands. Not thread-safe.
 */
public final class SparseLdl {
  /** Places in the factor and the matrix are ints, and some tables have eight for each. */
  private static final int MOST_ENTRIES = Integer.MAX_VALUE / 8 - 2;

  private final int order;
  private final double flops;
  private final long entries;
  private final Vec values;
  private final Nodes nodes;
  private final Changes changes;
  private final Pivots pivots;
  private final ColumnStep columnStep;
  private final PanelStep panelStep;
  private final Substitution substitution;
  private int repairs;
  private double lastFlops;

  private SparseLdl(Arena arena, Layout layout, int positive) {
    order = layout.shape.nodeOf.length;
    flops = layout.shape.flops;
    entries = layout.shape.entries;
    values = Vec.allocate(arena, layout.destinations.length / 2);
    nodes = new Nodes(arena, layout);
    changes = new Changes(arena, nodes, layout);
    pivots = new Pivots(nodes, positive);
    columnStep = new ColumnStep(arena, nodes, pivots);
    panelStep = new PanelStep(arena, nodes, pivots);
    substitution = new Substitution(arena, nodes, layout);
  }

  /**
   * Orders a pattern and allocates its factor. The arrays are neither changed nor kept.
   *
   * @param positive how many of the first indices have positive pivots; the rest have negative ones
   * @param starts where each column of the upper triangle begins in {@code rows}, and then the end
   * @param rows rising in each column, and ending with the diagonal
   * @return null, with nothing taken from the arena, if {@link #flops} or {@link #entries} would
   *     pass its limit, or the entries 2²⁸. The ordering judges this early, from approximate
   *     degrees
   * @throws IllegalArgumentException if the pattern is not of this form
   */
  public static @Nullable SparseLdl analyse(
      Arena arena,
      int order,
      int positive,
      int[] starts,
      int[] rows,
      double maxFlops,
      long maxEntries) {
    if (positive < 0 || positive > order) {
      throw new IllegalArgumentException(
          "a matrix of order " + order + " cannot have " + positive + " positive pivots");
    }
    Graph.requireTriangle(order, starts, rows);
    var allowance = new Allowance(maxFlops, Math.min(maxEntries, MOST_ENTRIES));
    double given = starts[order];
    if (!allowance.covers(given * given / Math.max(order, 1), given)) {
      return null; // even with no fill, and columns of equal length
    }
    var graph = new Graph(order, starts, rows);
    int[] ordering = MinimumDegree.order(graph, allowance);
    EliminationTree tree = ordering == null ? null : EliminationTree.of(graph, ordering, allowance);
    if (tree == null) {
      return null;
    }
    var shape = new Shape(tree, true);
    if (!allowance.covers(shape.flops, (double) shape.entries)) {
      shape = new Shape(tree, false);
    }
    return new SparseLdl(arena, new Layout(shape, graph, starts, rows), positive);
  }

  /** Returns the matrix's entries in the pattern's order, for the caller to write. */
  public Vec values() {
    return values;
  }

  /**
   * Brings the factor up to date with {@link #values}. Allocates nothing.
   *
   * @return how many pivots of the whole factor had the wrong sign, were not finite, were lost to
   *     cancellation or made their column overflow. Each is replaced by a safe one, so the factor
   *     is then finite, but that of another matrix
   */
  public int factor() {
    lastFlops = 0;
    MemorySegment stale = changes.stale;
    for (int node = changes.scan(values.segment()); node < nodes.count; node++) {
      if (stale.getAtIndex(INT, node) != 0) {
        compute(node);
      }
    }
    return repairs;
  }

  private void compute(int node) {
    MemorySegment table = nodes.table;
    long record = node * FIELDS;
    if (table.getAtIndex(INT, record + Nodes.PANELS) == 0) {
      columnStep.compute(record);
    } else {
      panelStep.compute(node);
    }
    substitution.refresh(record);
    int repaired = pivots.takeRepairs();
    repairs += repaired - table.getAtIndex(INT, record + Nodes.REPAIRS);
    table.setAtIndex(INT, record + Nodes.REPAIRS, repaired);
    lastFlops += nodes.flops.getAtIndex(DOUBLE, node);
    changes.stale.setAtIndex(INT, node, 0);
    changes.stale.setAtIndex(INT, table.getAtIndex(INT, record + Nodes.PARENT), 1);
  }

  /** Replaces b by K⁻¹b, for the K of the last {@link #factor}. Allocates nothing. */
  public void solve(Vec b) {
    b.requireSize("the right-hand side", order);
    substitution.solve(b.segment());
  }

  /** Returns the additions and multiplications of a whole factorisation: Σ (column's entries)². */
  public double flops() {
    return flops;
  }

  /** Returns the entries of L and D. A solve takes four flops for each. */
  public long entries() {
    return entries;
  }

  /** Returns the part of {@link #flops} that the last {@link #factor} did. */
  public double lastFlops() {
    return lastFlops;
  }
}
