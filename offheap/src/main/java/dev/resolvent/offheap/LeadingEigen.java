package dev.resolvent.offheap;

import static dev.resolvent.offheap.MatrixProducts.Form.TRANSPOSED;

import dev.resolvent.offheap.blas.Lapack;
import dev.resolvent.simd.DenseRows;
import dev.resolvent.simd.TileKernels;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * The eigenpairs above a level, of symmetric matrices of one order. The fewer there are, the less
 * they cost, and less still if the last matrix was similar. Errors are within about 1e-13·‖A‖.
 *
 * <p>A matrix is given as a vector that holds it whole, by rows, and its symmetric part is taken.
 * Each call overwrites the results of the last, and learns from it what to expect. That can change
 * the last bits; {@link Workspace#prepare} makes it forget. One thread may use it at a time. It
 * keeps about 10n² doubles. A call allocates nothing but what a {@link SymmetricEigen} does.
 */
public final class LeadingEigen {
  /** Says how far down the spectrum to go. */
  @FunctionalInterface
  public interface Cut {
    /**
     * Returns the level that the next eigenvalue must exceed, given the first {@code count} of
     * {@code values}. It may be asked more than once.
     */
    double level(Vec values, int count);
  }

  private static final Cut FIRST =
      (values, count) -> count == 0 ? Double.NEGATIVE_INFINITY : values.get(0);

  private final int order;
  private final DenseRows matrix;
  private final DenseMatrix vectors;
  private final Pairs pairs;
  private final MatrixProducts products;
  private final DirectEigen direct;
  private final @Nullable WarmEigen warm;
  private final EigenHistory history;
  private boolean startedWarm;

  LeadingEigen(int order, MatrixProducts products, Workspace workspace) {
    this.order = order;
    this.products = products;
    SymmetricEigen whole = SymmetricEigen.of(order, workspace);
    Cholesky cholesky = Cholesky.of(order, workspace);
    var costs = new EigenCosts(order, whole.isNative());
    matrix = Scratch.matrix(workspace, order, order);
    vectors = whole.vectors();
    pairs = new Pairs(workspace.vector(order), vectors.storage());
    direct = new DirectEigen(whole, cholesky.upper(), costs, workspace);
    warm =
        RitzBlock.largest(order) == 0
            ? null
            : new WarmEigen(cholesky, pairs, costs, products, workspace);
    history = new EigenHistory(order, workspace);
  }

  /** Allocates for matrices of order n, which must be from 1 to about 32,700. */
  public static LeadingEigen of(long n, Workspace workspace) {
    Decompositions.requireEntries(n, n, Lapack.fitsEigen(n));
    return new LeadingEigen((int) n, new MatrixProducts(workspace.engine(), n), workspace);
  }

  /**
   * Finds the leading eigenpairs of sign·A, where the sign is 1 or −1, and returns their number.
   *
   * @throws IllegalArgumentException if the vector has another size, or a norm that is not finite
   */
  public int decompose(double sign, Vec entries, Cut cut) {
    entries.requireSize("the matrix", (long) order * order);
    double scale = Scratch.normaliser(Decompositions.finiteNorm(entries));
    double half = Math.copySign(0.5 * scale, sign);
    for (long i = 0; i < order; i++) {
      for (long j = i; j < order; j++) {
        double entry = half * entries.get(i * order + j) + half * entries.get(j * order + i);
        Scratch.set(matrix, i, j, entry);
      }
    }
    pairs.begin(cut, scale);
    return find(false, history);
  }

  /**
   * Finds the first pair, and returns the largest eigenvalue.
   *
   * @throws IllegalArgumentException if the vector has another size, or a norm that is not finite
   */
  public double largest(Vec entries) {
    decompose(1, entries, FIRST);
    return pairs.values.get(0);
  }

  /**
   * Returns a vector that begins with the eigenvalues, from the largest down. It may be changed.
   */
  public Vec values() {
    return pairs.values;
  }

  /** Returns a matrix whose first rows are their vectors. */
  public DenseMatrix vectors() {
    return vectors;
  }

  /**
   * Writes Σ valuesᵢ·vᵢvᵢᵀ over the pairs found, which is exactly symmetric. The values must not be
   * negative, as they stand now. It spoils the vectors.
   */
  public void compose(Vec out) {
    out.requireSize("out", (long) order * order);
    for (int k = 0; k < pairs.count; k++) {
      scaleVector(k, Math.sqrt(pairs.values.get(k)));
    }
    products
        .corner(order, order, pairs.count)
        .upperGram(1, vectors.storage(), TRANSPOSED, 0, matrix);
    TileKernels.mirrorUpper(matrix);
    for (long i = 0; i < order; i++) {
      MemorySegment.copy(
          matrix.entries(), matrix.offset(i, 0), out.segment(), i * order * 8, order * 8L);
    }
  }

  /** Tells whether the last call found its pairs from the vectors of an earlier one. */
  boolean startedWarm() {
    return startedWarm;
  }

  EigenHistory history() {
    return history;
  }

  void scaleVector(int k, double factor) {
    Scratch.scaleRow(factor, pairs.vectors, k, pairs.vectors, k);
  }

  /** Finds the leading pairs of the Gram matrix of a matrix's rows, or of its columns. */
  int decomposeGram(
      DenseRows a, MatrixProducts.Form form, double norm, Cut cut, EigenHistory history) {
    double scale = Scratch.normaliser(norm * norm);
    products
        .corner(order, order, form == TRANSPOSED ? a.rows() : a.columns())
        .upperGram(scale, a, form, 0, matrix);
    pairs.begin(cut, scale);
    return find(true, history);
  }

  private int find(boolean semidefinite, EigenHistory history) {
    startedWarm = warm != null && warm.find(matrix, semidefinite, history);
    if (!startedWarm) {
      int found = direct.find(matrix, history.count, pairs);
      history.known = 0;
      history.keep(pairs.vectors, found);
    }
    history.count = pairs.count;
    return pairs.count;
  }
}
