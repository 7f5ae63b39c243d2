package dev.resolvent.problem;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Inclusion;
import java.lang.foreign.Arena;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Regularised regression: minimise the weighted mean of loss(⟨xᵢ, w⟩ + c, yᵢ) plus l1·‖w‖₁ +
 * (l2/2)·‖w‖². The intercept c is not penalised.
 *
 * <p>The inclusion's variables are rescaled so that the features' units do not matter: read its
 * points with {@link #model}, and make a warm start with {@link #point}. Features and targets are
 * read in place and must not change.
 *
 * <p>The residual is ‖g‖/s, and the default tolerance 1e-8. Here g is a subgradient of the
 * objective at the model returned, with each weight's entry expressed for a feature of mean 0 and
 * variance 1 (of mean square 1, if nothing is centred), and s is the root mean square of the loss's
 * derivative. So that an exact fit can end, s is at least the derivative at an error of a
 * thousandth of the targets' standard deviation.
 */
public final class Regression {
  private static final double TOLERANCE = 1e-8;
  private static final double EXACT_FIT = 1e-3;

  private final RegressionOperator operator;
  private final Prox penalty;
  private final Inclusion inclusion;

  private Regression(Builder settings, Arena arena) {
    var data =
        new Observations(
            settings.features, settings.targets, rootWeights(settings, arena), settings.loss);
    long n = settings.features.columns();
    long dimension = Checks.atLeastOne("the number of weights", n + (settings.intercept ? 1 : 0));
    boolean centred = settings.intercept || settings.standardize;
    Moments features = Moments.ofFeatures(data, arena);
    Vec inverseSizes = Vec.allocate(arena, n);
    Vec l1 = Vec.allocate(arena, dimension);
    Vec l2 = Vec.allocate(arena, dimension);
    for (long j = 0; j < n; j++) {
      double deviation = features.deviations().get(j);
      double size = centred ? deviation : Math.hypot(deviation, features.means().get(j));
      // A column that says nothing keeps a weight of zero.
      double inverse = size >= Double.MIN_NORMAL ? 1 / size : 0;
      double unit = settings.standardize ? 1 : inverse;
      inverseSizes.set(j, inverse);
      l1.set(j, Math.min(settings.l1 * unit, Double.MAX_VALUE));
      l2.set(j, Math.min(settings.l2 * unit * unit, Double.MAX_VALUE));
    }
    Vec centres = centred ? features.means() : Vec.allocate(arena, n);
    Moments targets = Moments.ofTargets(data, arena);
    double mean = targets.means().get(0);
    double spread = targets.deviations().get(0);
    double targetSize = spread > 0 ? spread : mean != 0 ? Math.abs(mean) : 1;
    double floor = Math.max(settings.loss.slopeAt(EXACT_FIT * targetSize), Double.MIN_NORMAL);
    operator =
        new RegressionOperator(
            data, centres, inverseSizes, settings.intercept, settings.loss.baseline(mean));
    penalty = Prox.elasticNet(l1, l2);
    inclusion =
        Inclusion.of(dimension, operator, penalty)
            .withCriterion(operator.relativeCriterion(floor), TOLERANCE);
  }

  /** Begins a regression of the targets on the features, one row for each observation. */
  public static Builder builder(Matrix features, Vec targets, Loss loss) {
    return new Builder(features, targets, loss);
  }

  /** Returns the problem to solve. Its zero point is the model with a baseline intercept alone. */
  public Inclusion inclusion() {
    return inclusion;
  }

  /** Reads a point of the inclusion as a model, in the features' own units. */
  public LinearModel model(double[] point) {
    try (Arena arena = Arena.ofConfined()) {
      Vec x = Vec.of(arena, point);
      x.requireSize("the point", operator.dimension());
      Vec weights = Vec.allocate(arena, operator.features());
      double intercept = operator.toModel(x, weights);
      return new LinearModel(weights.toArray(), intercept, operator.value(x) + penalty.value(x));
    }
  }

  /** Returns the point of the inclusion that stands for these weights and this intercept. */
  public double[] point(double[] weights, double intercept) {
    try (Arena arena = Arena.ofConfined()) {
      Vec w = Vec.of(arena, weights);
      w.requireSize("weights", operator.features());
      Vec point = Vec.allocate(arena, operator.dimension());
      operator.toPoint(w, intercept, point);
      return point.toArray();
    }
  }

  /** Returns √ωᵢ, with the largest ω scaled to 1 so that their sum cannot overflow. */
  private static @Nullable Vec rootWeights(Builder settings, Arena arena) {
    Vec weights = settings.rowWeights;
    if (weights == null) {
      return null;
    }
    double largest = 0;
    for (long i = 0; i < weights.size(); i++) {
      largest = Math.max(largest, weights.get(i));
    }
    Checks.positive("the largest row weight", largest);
    Vec roots = Vec.allocate(arena, weights.size());
    for (long i = 0; i < weights.size(); i++) {
      roots.set(i, Math.sqrt(weights.get(i) / largest));
    }
    return roots;
  }

  /** A regression's settings. By default there is an intercept and no penalty. */
  public static final class Builder {
    private final Matrix features;
    private final Vec targets;
    private final Loss loss;
    private @Nullable Vec rowWeights;
    private double l1;
    private double l2;
    private boolean intercept = true;
    private boolean standardize;

    private Builder(Matrix features, Vec targets, Loss loss) {
      this.features = Objects.requireNonNull(features, "features");
      this.targets = Objects.requireNonNull(targets, "targets");
      this.loss = Objects.requireNonNull(loss, "loss");
    }

    /** Sets the weight of ‖w‖₁. */
    public Builder l1(double l1) {
      this.l1 = Checks.nonNegative("l1", l1);
      return this;
    }

    /** Sets the weight of ½‖w‖². */
    public Builder l2(double l2) {
      this.l2 = Checks.nonNegative("l2", l2);
      return this;
    }

    /** Sets whether an intercept is fitted. */
    public Builder intercept(boolean intercept) {
      this.intercept = intercept;
      return this;
    }

    /**
     * Sets whether the problem, penalty included, is posed on features of mean 0 and variance 1.
     * The model comes back in the original units, where centring gives it an intercept even if none
     * is fitted.
     */
    public Builder standardize(boolean standardize) {
      this.standardize = standardize;
      return this;
    }

    /** Weights the rows, so that a whole-number weight acts as that many copies of the row. */
    public Builder rowWeights(Vec rowWeights) {
      rowWeights.requireSize("rowWeights", features.rows());
      this.rowWeights = Checks.nonNegative("rowWeights", rowWeights);
      return this;
    }

    /** Checks the data and builds the regression, which keeps a few vectors in the arena. */
    public Regression build(Arena arena) {
      return new Regression(this, arena);
    }
  }
}
