package dev.resolvent.program;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * Rockafellar's proximal method of multipliers. A round takes the resolvent of the whole program at
 * a long step, by minimising the augmented Lagrangian plus (ρ/2)‖x − x₀‖². A step is one of a
 * semismooth Newton method on that, as in QPALM (Hermans, Themelis and Patrinos, 2022): it solves
 * the equations of the present active set, and searches the line exactly.
 */
final class MultiplierNewton implements Runner {
  /** A round ends when its gradient is this share of the residuals that it would leave anyway. */
  private static final double INEXACT = 0.5;

  private static final int LONGEST_ROUND = 50;
  private static final double ROUNDING = 1e-14;

  final RoundSteps steps = new RoundSteps();

  private final Scaled data;
  private final NewtonMatrix matrix;
  private final LineSearch search;
  private final Multipliers multipliers;
  private final Split point;
  private final Split direction;
  private final Split image;
  private final Vec rounded;
  private final Vec travelled;

  /** The gradient of the smooth terms, the proximal one among them. */
  private final Vec smooth;

  private final Vec gradient;
  private final Vec curve;

  private boolean roundOver;
  private boolean minimised;
  private int stepsInRound;
  private int spoilt;
  private double primalRest;
  private double dualRest;

  MultiplierNewton(Scaled data, NewtonMatrix matrix, Workspace workspace) {
    this.data = data;
    this.matrix = matrix;
    search = new LineSearch(data, workspace);
    multipliers = new Multipliers(data, workspace);
    point = Split.of(data.program, workspace);
    direction = Split.of(data.program, workspace);
    image = Split.of(data.program, workspace);
    rounded = workspace.vector(data.size);
    travelled = workspace.vector(data.n);
    smooth = workspace.vector(data.n);
    gradient = workspace.vector(data.n);
    curve = workspace.vector(data.n);
  }

  @Override
  public void start(Vec z, boolean near) {
    if (steps.sigma == 0) {
      steps.choose(data.naturalWeight(), near);
    }
    steps.beginSolve();
    matrix.read();
    point.all().copyFrom(z);
    multipliers.next.y().copyFrom(point.y());
    multipliers.next.x().fill(0);
    evaluate();
    differentiate();
    multipliers.readBounds(point.x(), gradient, steps.weight);
    beginRound();
  }

  @Override
  public void forget() {
    steps.sigma = 0;
    matrix.forget();
  }

  private void evaluate() {
    image.x().copyFrom(point.x());
    data.rows.multiply(point.x(), image.y());
    data.gradient(point.x(), smooth);
  }

  private void beginRound() {
    multipliers.begin(image.all(), steps.sigma, steps.ofEquations());
    travelled.fill(0);
    differentiate();
    roundOver = false;
    stepsInRound = 0;
    spoilt = 0;
  }

  private void differentiate() {
    data.stationarity(smooth, multipliers.next, gradient);
  }

  @Override
  public Outcome step() {
    if (roundOver) {
      adaptSteps();
      evaluate();
      beginRound();
    }
    spoilt += matrix.factor(steps.rho, multipliers);
    direction.x().setScaled(-1, gradient);
    direction.y().fill(0);
    matrix.solve(direction.all());
    double before = gradient.norm();
    boolean moved = descend(direction.x());
    stepsInRound++;
    double rest = gradient.norm();
    boolean futile = !moved || (search.wasSmooth && rest > 0.5 * before);
    return Double.isFinite(rest) ? review(rest, futile) : Outcome.BROKEN;
  }

  /** Decides whether the round is over, given the norm of its gradient. */
  private Outcome review(double rest, boolean futile) {
    primalRest = multipliers.violation();
    dualRest = steps.rho * travelled.norm();
    double noise = ROUNDING * (smooth.norm() + multipliers.next.all().norm());
    minimised = rest <= INEXACT * Math.max(dualRest, steps.weight * primalRest) + noise;
    roundOver = minimised || futile || stepsInRound >= LONGEST_ROUND;
    if (!roundOver) {
      return Outcome.PLAIN;
    }
    if (dualRest <= noise && primalRest <= Math.ulp(1.0) * point.x().norm()) {
      return Outcome.STILL;
    }
    return !minimised || steps.lags(primalRest, dualRest) ? Outcome.MILESTONE : Outcome.PLAIN;
  }

  private boolean descend(Vec d) {
    double rho = steps.rho;
    double slope = gradient.dot(d);
    if (!(slope < 0 && slope > Double.NEGATIVE_INFINITY)) {
      return false;
    }
    image.x().copyFrom(d);
    data.rows.multiply(d, image.y());
    if (data.curved) {
      data.quadratic.multiply(d, curve);
      curve.setCombination(1, curve, rho, d);
    } else {
      curve.setScaled(rho, d);
    }
    double t =
        search.along(slope, Math.max(curve.dot(d), rho * d.dot(d)), image.all(), multipliers);
    if (!(t > 0 && Double.isFinite(t))) {
      return false;
    }
    point.x().setCombination(1, point.x(), t, d);
    travelled.setCombination(1, travelled, t, d);
    smooth.setCombination(1, smooth, t, curve);
    multipliers.move(t, image.all());
    differentiate();
    return true;
  }

  private void adaptSteps() {
    steps.observe(point.x().norm(), multipliers.next.all().norm());
    if (spoilt > 0) {
      steps.narrow();
    }
    if (minimised || spoilt > 0) {
      steps.lengthen(primalRest, dualRest, stepsInRound);
    } else {
      steps.shorten();
    }
  }

  @Override
  public Vec point() {
    multipliers.round(point.x(), rounded);
    return rounded;
  }

  @Override
  public void course(int which, Vec out) {
    if (which == 0) {
      out.setCombination(1, multipliers.next.all(), -1, multipliers.last.all());
      out.copyFrom(travelled, 0, 0, data.n);
    } else {
      out.copyFrom(point());
    }
  }

  @Override
  public double estimate() {
    return roundOver ? 0 : Double.MAX_VALUE;
  }

  @Override
  public double work() {
    return matrix.work()
        + 2.0 * data.rows.entries
        + data.quadratic.entries
        + 25.0 * data.size
        + (search.trials + 1) * data.program.cones.work;
  }
}
