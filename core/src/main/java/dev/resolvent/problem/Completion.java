package dev.resolvent.problem;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Blas;
import dev.resolvent.offheap.Engine;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Composite;
import dev.resolvent.operator.LinearMaps;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Inclusion;
import java.lang.foreign.Arena;
import java.util.Arrays;

/**
 * Matrix completion within bounds: minimise ½‖M∘(X − R)‖² + μ‖X − c‖* over lower ≤ X ≤ upper. The
 * mask M marks the known entries of R, ‖·‖* is the nuclear norm, and the centre c is 0 unless it is
 * set. Immutable; solvers may share it.
 *
 * <p>A point of the inclusion is X − c by rows, and then a dual matrix: read it with {@link
 * #matrix}. The residual is the duality gap over the objective, and the default tolerance 1e-6.
 */
public final class Completion {
  /** The most entries that X may have, so that a point fits in an array. */
  public static final int MOST_ENTRIES = 1_000_000_000;

  private static final double TOLERANCE = 1e-6;

  /** The default μ, as a share of the norm of noise with the known entries' spread. */
  private static final double SHARE_OF_NOISE = 0.5;

  private static final double WIDE = 100;
  private static final double LARGEST = 1e140;

  /** Less the centre. */
  final KnownEntries known;

  private final double mu;
  private final double lower;
  private final double upper;
  private final double center;
  private final boolean saddleForm;
  private final Inclusion inclusion;

  private Completion(Builder settings) {
    KnownEntries given = settings.known;
    center = settings.center;
    known = given.less(center);
    mu = Double.isNaN(settings.mu) ? defaultMu(given) : settings.mu;
    var range = Arrays.stream(given.values).summaryStatistics();
    boolean hasUpper = !Double.isNaN(settings.upper);
    double least = hasUpper ? Math.min(range.getMin(), settings.upper) : range.getMin();
    lower = Double.isNaN(settings.lower) ? least : settings.lower;
    double greatest = Math.max(range.getMax(), lower);
    // Adding 0 turns −0 into +0, which clamp would take for less than a lower bound of +0.
    upper = 0.0 + (hasUpper ? settings.upper : greatest);
    Checks.require(lower <= upper, "lower", "at most upper, " + upper, lower);
    requireSquarable(Math.max(greatest - center, center - least));
    saddleForm = settings.saddleForm;
    var gap = new ScratchCriterion(workspace -> new CompletionGap(this, saddleForm, workspace));
    inclusion = (saddleForm ? published() : swapped()).withCriterion(gap, TOLERANCE);
  }

  /**
   * Begins to pose the problem for a matrix in which R[row[k]][column[k]] is value[k]. Indices
   * count from 0, and the arrays are copied.
   *
   * @throws IllegalArgumentException if there is no entry, or one is repeated, out of range or not
   *     finite
   */
  public static Builder builder(int rows, int columns, int[] row, int[] column, double[] value) {
    return new Builder(KnownEntries.of(rows, columns, row, column, value));
  }

  /** Returns the problem to solve. */
  public Inclusion inclusion() {
    return inclusion;
  }

  /** Returns the weight of the nuclear norm. */
  public double mu() {
    return mu;
  }

  /** Returns the lower bound. */
  public double lower() {
    return lower;
  }

  /** Returns the upper bound. */
  public double upper() {
    return upper;
  }

  /** Returns the centre c. */
  public double center() {
    return center;
  }

  /** Returns the X of a point, by rows. It lies within the bounds. */
  public double[] matrix(double[] point) {
    Checks.dimension("the completion", inclusion.dimension(), point.length);
    double[] matrix = new double[known.size()];
    Arrays.setAll(matrix, at -> Math.clamp(point[at] + center, lower, upper));
    return matrix;
  }

  /** Returns the objective at a point's {@link #matrix}. It takes a decomposition. */
  public double objective(double[] point) {
    return objective(point, Engine.serial(Blas.java()));
  }

  /** Like {@link #objective(double[])}, on an engine's LAPACK. */
  public double objective(double[] point, Engine engine) {
    try (Arena arena = engine.threads() == 1 ? Arena.ofConfined() : Arena.ofShared()) {
      var gap = new CompletionGap(this, false, Workspace.of(arena, engine));
      return gap.objective(vector(point, arena));
    }
  }

  /** Bounds how far {@link #objective} is above the optimum. It takes some decompositions. */
  public double gap(double[] point) {
    try (Arena arena = Arena.ofConfined()) {
      Workspace workspace = Workspace.of(arena);
      Vec z = vector(point, arena);
      Vec y = z.slice(known.size(), known.size());
      if (saddleForm) {
        Prox.spectralBall(known.rows, known.columns, mu).resolve(1, y, y);
      }
      var gap = new CompletionGap(this, saddleForm, workspace);
      return gap.gap(gap.objective(z), z);
    }
  }

  private Vec vector(double[] point, Arena arena) {
    Checks.dimension("the completion", inclusion.dimension(), point.length);
    return Vec.of(arena, point);
  }

  private static void requireSquarable(double size) {
    if (size > LARGEST || (size > 0 && size < 1 / LARGEST)) {
      throw new IllegalArgumentException(
          "values %s from the centre are too %s to square; rescale them"
              .formatted(size, size > 1 ? "large" : "small"));
    }
  }

  /**
   * Noise of spread s on N of the entries has a spectral norm near s·(√(N/rows) + √(N/columns)).
   */
  private static double defaultMu(KnownEntries given) {
    double spread = given.spreadAbout(given.mean());
    double count = given.values.length;
    double noise = Math.sqrt(count / given.rows) + Math.sqrt(count / given.columns);
    return SHARE_OF_NOISE * noise * (spread > 0 ? spread : 1);
  }

  /** The misfit is the smooth term, X lies in the box, and Y in the spectral ball. */
  private Inclusion published() {
    Composite f = Composite.of(LinearMaps.identity(known.size(), 1)).withPrimal(known, 1);
    Prox box = Prox.box(lower - center, upper - center);
    double middle = lower / 2 + upper / 2 - center;
    // Bounds far wider than the data say nothing of it.
    boolean telling = Math.abs(middle - known.mean()) <= WIDE * known.spreadAbout(0);
    return SaddlePoint.of(f, box, Prox.spectralBall(known.rows, known.columns, mu))
        .inclusion()
        .withStart(
            point -> {
              point.slice(0, known.size()).fill(telling ? middle : known.mean());
              for (int k = 0; k < known.places.length; k++) {
                point.set(known.places[k], known.values[k]);
              }
            });
  }

  /** X comes from the nuclear norm's prox and has low rank. Y, from the misfit's, is sparse. */
  private Inclusion swapped() {
    return SaddlePoint.of(
            Composite.of(LinearMaps.identity(known.size(), -1)),
            Prox.nuclearNorm(known.rows, known.columns, mu),
            new MisfitConjugate(known, lower - center, upper - center))
        .inclusion()
        .withStart(point -> point.slice(0, known.size()).fill(known.mean()));
  }

  /** A completion's settings. Each is checked as it is given. Not thread-safe. */
  public static final class Builder {
    private final KnownEntries known;
    private double mu = Double.NaN;
    private double lower = Double.NaN;
    private double upper = Double.NaN;
    private double center;
    private boolean saddleForm;

    private Builder(KnownEntries known) {
      this.known = known;
    }

    /** Sets μ, which is positive. The default grows with the known entries' spread and density. */
    public Builder mu(double mu) {
      this.mu = Checks.positive("mu", mu);
      return this;
    }

    /** Sets the lower bound, which may be −∞. The default is the least known entry. */
    public Builder lower(double lower) {
      this.lower = Checks.require(lower < Double.POSITIVE_INFINITY, "lower", "below +∞", lower);
      return this;
    }

    /** Sets the upper bound, which may be +∞. The default is the greatest known entry. */
    public Builder upper(double upper) {
      this.upper = Checks.require(upper > Double.NEGATIVE_INFINITY, "upper", "above −∞", upper);
      return this;
    }

    /** Sets the value c towards which the penalty pulls every entry. The default is 0. */
    public Builder center(double center) {
      this.center = Checks.finite("center", center);
      return this;
    }

    /**
     * Asks for the published saddle form, whose smooth term is the misfit, in place of the one that
     * the default method solves fastest. The objective and the gap are the same.
     */
    public Builder saddleForm(boolean saddleForm) {
      this.saddleForm = saddleForm;
      return this;
    }

    /**
     * Poses the problem.
     *
     * @throws IllegalArgumentException if the lower bound is above the upper, or the values are
     *     beyond 1e±140 in size
     */
    public Completion build() {
      return new Completion(this);
    }
  }
}
