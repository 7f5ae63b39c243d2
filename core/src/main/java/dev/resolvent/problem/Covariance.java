package dev.resolvent.problem;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.MatrixProducts;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.lang.foreign.Arena;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A checked covariance matrix S with the names of its variables: the input of {@link SparsePca} and
 * {@link Precision}. It is a copy, and lasts as long as its arena. Immutable.
 */
public final class Covariance {
  /** The n² entries of an answer must fit an array, and a saddle point has twice as many. */
  private static final int LARGEST_ORDER = 32_000;

  /** Samples are centred in batches of about so many entries. */
  private static final long BATCH = 1 << 22;

  /** Variances lie within this factor of 1, so that their squares are in range. */
  private static final double RANGE = 1e140;

  private final int order;
  private final Vec entries;
  private final IntFunction<String> names;

  private Covariance(int order, Vec entries, IntFunction<String> names) {
    this.order = order;
    this.entries = entries;
    this.names = names;
  }

  /** Begins with samples, one a row. They are centred, and the divisor is their number. */
  public static Builder ofSamples(Matrix samples) {
    return new Builder(samples, true);
  }

  /**
   * Begins with the matrix itself. It must be symmetric and positive semidefinite, up to the
   * rounding that its entries' digits show.
   */
  public static Builder ofMatrix(Matrix matrix) {
    return new Builder(matrix, false);
  }

  /** Returns the number of variables. */
  public int order() {
    return order;
  }

  /** Returns an entry. S is exactly symmetric. */
  public double get(int row, int column) {
    return entries.get((long) row * order + Objects.checkIndex(column, order));
  }

  /** Returns the name of a variable, which counts from 0. */
  public String name(int variable) {
    return names.apply(Objects.checkIndex(variable, order));
  }

  /** Returns S by rows. It must not be changed. */
  Vec entries() {
    return entries;
  }

  /** Returns a quarter of the penalty from which both models leave all variables unconnected. */
  double defaultPenalty() {
    double largest = 0;
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < i; j++) {
        largest = Math.max(largest, Math.abs(get(i, j)));
      }
    }
    return largest / 4;
  }

  /** The settings of a covariance. Setters change this object and return it. */
  public static final class Builder {
    private final Matrix data;
    private final boolean samples;
    private @Nullable Vec weights;
    private boolean standardize;
    private IntFunction<String> names = variable -> "column " + (variable + 1);

    private Builder(Matrix data, boolean samples) {
      this.data = Objects.requireNonNull(data, "data");
      this.samples = samples;
    }

    /** Weights the samples, so that whole numbers act as repeated rows. */
    public Builder rowWeights(Vec weights) {
      if (!samples) {
        throw new IllegalArgumentException("row weights are for samples, not for a matrix");
      }
      this.weights = Objects.requireNonNull(weights, "weights");
      return this;
    }

    /** Sets whether to take the correlations. A constant variable keeps its variance of zero. */
    public Builder standardize(boolean standardize) {
      this.standardize = standardize;
      return this;
    }

    /** Names the variables, by their index from 0. The default is like {@code column 1}. */
    public Builder names(IntFunction<String> names) {
      this.names = Objects.requireNonNull(names, "names");
      return this;
    }

    /**
     * Forms S in the arena.
     *
     * @throws IllegalArgumentException if the data give no covariance; the message names the place
     */
    public Covariance build(Arena arena) {
      long n = Checks.atLeastOne("the number of variables", data.columns());
      if (n > LARGEST_ORDER) {
        throw new IllegalArgumentException(
            "a covariance can have at most " + LARGEST_ORDER + " variables, but this has " + n);
      }
      Vec entries = Vec.allocate(arena, n * n);
      DenseMatrix s = DenseMatrix.wrap(entries.segment(), n, n, n);
      double[] deviations = samples ? correlate(s) : PrintedCovariance.copy(data, s, names);
      for (int i = 0; i < n; i++) {
        double variance = deviations[i] * deviations[i];
        if (!standardize && deviations[i] > 0 && !(variance < RANGE && variance > 1 / RANGE)) {
          throw new IllegalArgumentException(
              "the variance of %s is too far from 1 to compute with; standardize the data"
                  .formatted(names.apply(i)));
        }
        for (int j = 0; j <= i; j++) {
          s.set(i, j, inUnits(s.get(i, j), deviations[i], deviations[j]));
          s.set(j, i, s.get(i, j));
        }
        if (standardize && deviations[i] > 0) {
          s.set(i, i, 1);
        }
      }
      return new Covariance((int) n, entries, names);
    }

    /** Samples have given correlations, and a matrix covariances. */
    private double inUnits(double entry, double first, double second) {
      if (samples == standardize || entry == 0) {
        return entry;
      }
      return samples ? entry * first * second : entry / first / second;
    }

    private Observations observations(Arena arena) {
      data.requireFinite("samples");
      Vec roots = Vec.allocate(arena, data.rows());
      roots.fill(1);
      if (weights != null) {
        weights.requireSize("rowWeights", data.rows());
        Regression.takeRoots(weights, roots);
      }
      long count = LongStream.range(0, roots.size()).filter(i -> roots.get(i) > 0).count();
      if (count < 2) {
        throw new IllegalArgumentException(
            "a covariance needs two samples or more, but is given " + count);
      }
      return new Observations(data, Vec.allocate(arena, data.rows()), roots, Loss.squared());
    }

    /** Writes the samples' correlations, and returns their standard deviations. */
    private double[] correlate(DenseMatrix s) {
      long m = data.rows();
      long n = data.columns();
      try (Arena arena = Arena.ofConfined()) {
        Observations rows = observations(arena);
        Moments moments = Moments.ofFeatures(rows, arena);
        moments.measure();
        double[] means = moments.means.toArray();
        double[] deviations = moments.deviations.toArray();
        double total = rows.totalWeight();
        var batch = DenseMatrix.allocate(arena, Math.ceilDiv(m, Math.ceilDiv(m * n, BATCH)), n);
        var products = MatrixProducts.of(Workspace.of(arena));
        for (long first = 0; first < m; first += batch.rows()) {
          for (long i = first; i < first + batch.rows(); i++) {
            double root = i < m ? Math.sqrt(rows.weight(i) / total) : 0;
            for (int j = 0; j < n; j++) {
              boolean counts = root > 0 && deviations[j] > 0;
              batch.set(
                  i - first, j, counts ? (data.get(i, j) - means[j]) / deviations[j] * root : 0);
            }
          }
          products.gram(1, batch, MatrixProducts.Form.TRANSPOSED, 1, s);
        }
        return deviations;
      }
    }
  }
}
