package dev.resolvent.program;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * The proximal method of multipliers with its kinks smoothed by a barrier, and one
 * predictor-corrector step to a round (Mehrotra, 1992; Pougkakiotis and Gondzio, 2021). It finds
 * the active set from afar in tens of factorisations, where {@link MultiplierNewton} takes
 * hundreds, but has no use for a warm start. It takes no curved cones.
 */
final class CentralPath implements Runner {
  private static final double LEAST_SOFTNESS = 1e-9;
  private static final double MOST_SOFTNESS = 1e-6;
  private static final double TO_BOUNDARY = 0.995;
  private static final double ROUNDING = 1e-14;

  /** The steps without a gain after which the path is left. It is left sooner near an answer. */
  private static final int PATIENCE = 25;

  private static final int PATIENCE_WHEN_NEAR = 10;
  private static final int PATIENCE_AT_ROUNDING = 3;

  private final Scaled data;
  private final NewtonMatrix matrix;
  private final Sides sides;
  private final Springs springs;
  private final Split image;
  private final Split multipliers;
  private final Split rounded;

  /** The multipliers of the equations, and zeros. */
  private final Vec ofEquations;

  private final Vec gradient;
  private final Vec smooth;

  private double weight;

  /** The weight of the proximal terms, in the units of the problem. */
  private double softness;

  private int steps;
  private int lastGain;
  private double products;
  private double missed;
  private double primalScale;
  private double dualScale;

  /** The residuals and the products, relative to the present point. */
  private double error;

  /** The same in fixed units, which shows whether the steps still gain. */
  private double meritToBeat;

  CentralPath(Scaled data, NewtonMatrix matrix, Workspace workspace) {
    this.data = data;
    this.matrix = matrix;
    sides = new Sides(data, workspace);
    springs = new Springs(data, matrix, workspace);
    image = Split.of(data.program, workspace);
    multipliers = Split.of(data.program, workspace);
    rounded = Split.of(data.program, workspace);
    ofEquations = workspace.vector(data.size);
    gradient = workspace.vector(data.n);
    smooth = workspace.vector(data.n);
  }

  @Override
  public void forget() {}

  @Override
  public void start(Vec z, boolean near) {
    weight = data.naturalWeight();
    softness = LEAST_SOFTNESS;
    steps = 0;
    lastGain = 0;
    meritToBeat = Double.POSITIVE_INFINITY;
    matrix.read();
  }

  @Override
  public Outcome step() {
    if (steps++ == 0) {
      enter();
    } else if (!advance()) {
      softness *= 30;
      linearize();
      return softness > MOST_SOFTNESS ? Outcome.STILL : Outcome.PLAIN;
    }
    double merit = measure();
    if (!Double.isFinite(merit + error)) {
      return Outcome.BROKEN;
    }
    if (merit < meritToBeat) {
      meritToBeat = 0.8 * merit;
      lastGain = steps;
    }
    int patience =
        error < ROUNDING ? PATIENCE_AT_ROUNDING : error < 1e-10 ? PATIENCE_WHEN_NEAR : PATIENCE;
    if (error < ROUNDING * ROUNDING || steps - lastGain >= patience) {
      return Outcome.STILL;
    }
    return steps - lastGain >= 2 ? Outcome.MILESTONE : Outcome.PLAIN;
  }

  /** Begins at the least-squares point, at which every constraint is a spring. */
  private void enter() {
    for (int i = 0; i < data.size; i++) {
      double low = data.lower.get(i);
      double high = data.upper.get(i);
      boolean free = low == Double.NEGATIVE_INFINITY && high == Double.POSITIVE_INFINITY;
      springs.stiffness.set(i, (free ? 1e-3 : low == high ? 1e3 : 1) * weight);
      springs.pulls.all().set(i, springs.stiffness.get(i) * Math.min(Math.max(0, low), high));
    }
    springs.factor(0);
    springs.solve(data.cost, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    image.all().copyFrom(springs.moves.all());
    for (int i = 0; i < data.size; i++) {
      multipliers.all().set(i, springs.change(i));
    }
    primalScale = sides.begin(image.all(), multipliers.all(), weight);
    dualScale = weight * primalScale;
    ofEquations.fill(0);
  }

  /** Takes a step, unless rounding spoils its direction. */
  private boolean advance() {
    springs.factor(softness * weight);
    if (!head(0, 0)) {
      return false;
    }
    double primal = Math.min(1, sides.primalReach);
    double dual = Math.min(1, sides.dualReach);
    if (sides.count > 0) {
      double share = Math.min(1, sides.products(primal, dual) / products);
      // The second-order term of a predictor that was cut short misleads.
      double trust = Math.min(1, Math.min(primal, dual) / 0.3);
      // Products that vanish before the residuals do would pin the point to a wrong face.
      double lag =
          Math.min(0.5 * products, 1e-3 * (gradient.norm() * primalSize() + missed * dualSize()));
      if (!head(Math.max(share * share * share * products, lag) / sides.count, trust)) {
        return false;
      }
      primal = Math.min(1, TO_BOUNDARY * sides.primalReach);
      dual = Math.min(1, TO_BOUNDARY * sides.dualReach);
    }
    sides.advance(primal, dual);
    image.x().setCombination(1, image.x(), primal, springs.moves.x());
    for (int i = 0; i < data.size; i++) {
      if (data.isEquation(i)) {
        ofEquations.set(i, ofEquations.get(i) + dual * springs.change(i));
      }
    }
    rebalance();
    softness = Math.max(LEAST_SOFTNESS, softness / 3);
    return true;
  }

  /** Shifts the weight if one proximal term is what holds up the larger of the two residuals. */
  private void rebalance() {
    double rest = gradient.norm();
    double dual = rest / dualSize();
    double primal = missed / primalSize();
    if (dual > Math.max(3 * primal, 10 * ROUNDING)) {
      weight /= softness * weight * springs.moves.x().norm() > 0.1 * rest ? 10 : 1;
    } else if (primal > Math.max(3 * dual, 10 * ROUNDING)) {
      weight *= softness / weight * springs.solution.y().norm() > 0.1 * missed ? 10 : 1;
    }
  }

  /** Finds the direction that aims every product at a level. */
  private boolean head(double level, double trust) {
    for (int i = 0; i < data.size; i++) {
      springs.pulls.all().set(i, springs.stiffness.get(i) * miss(i));
    }
    sides.aim(level, trust, springs.pulls.all());
    double x = primalSize();
    double y = dualSize();
    double share = Math.max(1e-3 * products / (x * y), ROUNDING);
    boolean exact =
        springs.solve(gradient, 0.1 * gradient.norm() + share * y, 0.1 * missed + share * x);
    sides.follow(springs.moves.all());
    return exact;
  }

  private double miss(int i) {
    return data.isEquation(i) ? data.lower.get(i) - image.all().get(i) : 0;
  }

  private double primalSize() {
    return image.all().norm() + 1e-6 * primalScale;
  }

  private double dualSize() {
    return multipliers.all().norm() + smooth.norm() + 1e-6 * dualScale;
  }

  private double measure() {
    data.rows.multiply(image.x(), image.y());
    data.gradient(image.x(), smooth);
    multipliers.all().copyFrom(ofEquations);
    sides.addMultipliers(multipliers.all());
    data.stationarity(smooth, multipliers, gradient);
    double x = primalSize();
    double y = dualSize();
    linearize();
    products = sides.products(0, 0);
    double rest = gradient.norm();
    error = missed / x + rest / y + products / (x * y);
    return missed / primalScale + rest / dualScale + products / (primalScale * dualScale);
  }

  private void linearize() {
    double squares = 0;
    for (int i = 0; i < data.size; i++) {
      springs.stiffness.set(i, weight * (data.isEquation(i) ? 1 / softness : NewtonMatrix.SLACK));
      squares += miss(i) * miss(i);
    }
    missed =
        Math.sqrt(squares + sides.linearize(image.all(), softness / weight, springs.stiffness));
  }

  double weight() {
    return weight;
  }

  /** Tells whether the path got near an answer before it ended. */
  boolean isNear() {
    return error < 1e-5;
  }

  @Override
  public Vec point() {
    rounded.x().copyFrom(image.x());
    rounded.all().copyFrom(ofEquations, data.n, data.n, data.size - data.n);
    sides.round(rounded.all(), weight);
    return rounded.all();
  }

  @Override
  public void course(int which, Vec out) {
    if (which == 0) {
      out.setScaled(-1, springs.solution.all());
      out.copyFrom(springs.solution.x(), 0, 0, data.n);
    } else {
      out.copyFrom(point());
    }
  }

  @Override
  public double estimate() {
    return error < 1e-5 ? 0 : Double.MAX_VALUE;
  }

  @Override
  public double work() {
    return matrix.wholeStep();
  }
}
