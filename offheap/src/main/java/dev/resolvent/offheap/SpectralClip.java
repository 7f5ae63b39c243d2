package dev.resolvent.offheap;

import static dev.resolvent.offheap.MatrixProducts.Form.PLAIN;
import static dev.resolvent.offheap.MatrixProducts.Form.TRANSPOSED;

import dev.resolvent.offheap.MatrixProducts.Form;
import dev.resolvent.offheap.blas.Lapack;
import dev.resolvent.simd.DenseRows;
import java.util.Arrays;

/**
 * Clips the singular values of matrices of one shape, each given as a vector that holds it by rows.
 * It takes the leading eigenpairs of the smaller Gram matrix, at a fraction of an {@link Svd}'s
 * cost.
 *
 * <p>That finds a singular value σ with an error of 2⁻⁵³·σ₁²/σ, so the work goes in rounds: each
 * deals with the values near the largest, and the next forms a new Gram matrix of what is left.
 * Errors stay within about 1e-12·‖A‖.
 *
 * <p>One thread may use it at a time. It keeps about 2·rows·columns + 12k² doubles, where k is the
 * lesser side. Like a {@link LeadingEigen}, it allocates nothing of its own in a call, and learns
 * from each call until {@link Workspace#prepare}.
 */
public final class SpectralClip {
  /** A round clips to no less than the largest singular value over this. */
  private static final double REACH = 128;

  /** A part of a matrix of norm 1 that is lost in its rounding. */
  private static final double LOST = 0x1p-60;

  private final int side;
  private final int longer;

  /** The form in which the matrix has the shorter side for its rows. */
  private final Form wide;

  /** The reach of a last round, whose square bounds the rounding of the clipped values. */
  private final double lastReach;

  private final Vec work;
  private final DenseRows matrix;

  /** For each pair found: σ times the singular vector on the longer side. */
  private final DenseRows images;

  private final MatrixProducts products;
  private final LeadingEigen eigen;
  private final LeadingEigen.Cut cut = this::level;

  /** What the first round, the second, and the others have learnt. */
  private final EigenHistory[] histories = new EigenHistory[3];

  private double limit;

  private SpectralClip(int rows, int columns, Workspace workspace) {
    side = Math.min(rows, columns);
    longer = Math.max(rows, columns);
    wide = rows <= columns ? PLAIN : TRANSPOSED;
    lastReach = Math.min(REACH, 2 * Math.sqrt((double) rows * columns));
    work = workspace.vector((long) rows * columns);
    matrix = new DenseRows(work.segment(), rows, columns, columns * 8L);
    images = Scratch.matrix(workspace, side, longer);
    products = new MatrixProducts(workspace.engine(), longer);
    eigen = new LeadingEigen(side, products, workspace);
    Arrays.setAll(
        histories, round -> round == 0 ? eigen.history() : new EigenHistory(side, workspace));
  }

  /** Allocates for matrices of a shape, whose lesser side must be from 1 to about 32,700. */
  public static SpectralClip of(long rows, long columns, Workspace workspace) {
    Decompositions.requireEntries(
        rows,
        columns,
        Lapack.fitsEigen(Math.min(rows, columns)) && Math.max(rows, columns) < 1 << 30);
    return new SpectralClip((int) rows, (int) columns, workspace);
  }

  /**
   * Writes the matrix with each singular value σ replaced by min(σ, limit). One that has none above
   * the limit is copied exactly. Input and output may be one vector.
   *
   * @throws IllegalArgumentException if the limit is negative or NaN, a vector has another size, or
   *     the input's norm is not finite
   */
  public void apply(Vec entries, double limit, Vec out) {
    if (!(limit >= 0)) {
      throw new IllegalArgumentException("limit must not be negative, but is " + limit);
    }
    out.requireSize("out", work.size());
    double scale = load(entries);
    this.limit = Math.max(limit * scale, LOST);
    boolean clipped = false;
    for (int round = 0; limit > 0 && work.norm() > this.limit; round++) {
      EigenHistory history = histories[Math.min(round, histories.length - 1)];
      int count = eigen.decomposeGram(matrix, wide, work.norm(), cut, history);
      if (count == 0) {
        break;
      }
      clipped = true;
      double target = target(Math.sqrt(eigen.values().get(0)));
      findImages(count);
      for (int k = 0; k < count; k++) {
        eigen.scaleVector(k, 1 - target / Math.sqrt(eigen.values().get(k)));
      }
      subtract(count);
      if (target == this.limit) {
        break;
      }
    }
    if (clipped || limit == 0) {
      out.setScaled(limit * scale < LOST ? limit / LOST : 1 / scale, work);
    } else {
      out.copyFrom(entries);
    }
  }

  private double load(Vec entries) {
    entries.requireSize("the matrix", work.size());
    double scale = Scratch.normaliser(Decompositions.finiteNorm(entries));
    work.setScaled(scale, entries);
    return scale;
  }

  /** Returns what a round clips to: the limit, or else a level that few values exceed. */
  private double target(double largest) {
    return largest <= lastReach * limit
        ? limit
        : Math.max(largest / REACH, 0.75 * lastReach * limit);
  }

  private double level(Vec squares, int count) {
    double level = count == 0 ? limit : target(Math.sqrt(squares.get(0)));
    return level * level;
  }

  private void findImages(int count) {
    products
        .corner(count, longer, side)
        .update(1, eigen.vectors().storage(), PLAIN, matrix, wide, 0, images);
  }

  /** Takes the outer product of each vector and its image from the matrix. */
  private void subtract(int count) {
    DenseRows vectors = eigen.vectors().storage();
    boolean isWide = wide == PLAIN;
    products
        .corner(matrix.rows(), matrix.columns(), count)
        .update(
            -1, isWide ? vectors : images, TRANSPOSED, isWide ? images : vectors, PLAIN, 1, matrix);
  }
}
