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
  private final double FIRST_DUAL = Tune.get("sy", 10);
  private final double FIRST_PRIMAL = Tune.get("sx", 1e3);
  private final double MOST_PRODUCT = Tune.get("cap", 1e13);
  private final double GROWTH = Tune.get("grow", 5);
  private final double INEXACT = Tune.get("delta", 0.5);
  private final double EQ = Tune.get("eq", 100);
  private final int LONG_ROUND = (int) Tune.get("long", 50);
  private final int EASY = (int) Tune.get("easy", 3);
  private final double WP = Tune.get("nwp", 0.5);

  private final double NEAR = Tune.get("near", 1e6);
  private final Scaled data;
  private final NewtonMatrix matrix;
  private final LineSearch search;
  private final Multipliers multipliers;
  private final Split point;
  private final Split direction;
  private final Split image;
  private final Split course;
  private final Vec travelled;

  /** The gradient of the smooth terms, the proximal one among them. */
  private final Vec smooth;

  private final Vec gradient;
  private final Vec curve;

  private double sigma;
  private double rho;
  private double weight;
  private double cap;
  private boolean roundOver;
  private int stepsInRound;
  private int spoilt;
  private double primalRest;
  private double dualRest;
  private double lastPrimal;
  private double lastDual;

  MultiplierNewton(Scaled data, NewtonMatrix matrix, Workspace workspace) {
    this.data = data;
    this.matrix = matrix;
    search = new LineSearch(data, workspace);
    multipliers = new Multipliers(data, workspace);
    point = Split.of(data, workspace);
    direction = Split.of(data, workspace);
    image = Split.of(data, workspace);
    course = Split.of(data, workspace);
    travelled = workspace.vector(data.n);
    smooth = workspace.vector(data.n);
    gradient = workspace.vector(data.n);
    curve = workspace.vector(data.n);
  }

  @Override
  public void start(Vec z, boolean near) {
    if (sigma == 0) {
      chooseSteps(data.naturalWeight(), near);
    }
    matrix.read();
    point.all().copyFrom(z);
    multipliers.next.y().copyFrom(point.y());
    multipliers.next.x().fill(0);
    evaluate();
    differentiate();
    for (int j = 0; j < data.n; j++) {
      double g = gradient.get(j);
      boolean rests = g > 0 ? z.get(j) <= data.lower.get(j) : z.get(j) >= data.upper.get(j);
      multipliers.next.x().set(j, rests ? g : 0);
    }
    lastPrimal = Double.POSITIVE_INFINITY;
    lastDual = Double.POSITIVE_INFINITY;
    beginRound();
  }

  @Override
  public void forget() {
    sigma = 0;
  }

  /** Sets the steps for a ratio of the size of y to that of x: long ones near an answer. */
  void chooseSteps(double weight, boolean near) {
    this.weight = weight;
    sigma = weight * (near ? NEAR : FIRST_DUAL);
    rho = weight / (near ? NEAR : FIRST_PRIMAL);
    cap = MOST_PRODUCT;
  }

  private void evaluate() {
    image.x().copyFrom(point.x());
    data.rows.multiply(point.x(), image.y());
    data.gradient(point.x(), smooth);
  }

  private void beginRound() {
    multipliers.begin(image.all(), sigma, Math.min(EQ * sigma, cap * rho));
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
      lengthen();
      evaluate();
      beginRound();
    }
    spoilt += matrix.factor(rho, multipliers);
    direction.x().setScaled(-1, gradient);
    direction.y().fill(0);
    matrix.solve(direction.all());
    double before = gradient.norm();
    boolean moved = descend(direction.x());
    point.y().copyFrom(multipliers.next.y());
    stepsInRound++;

    double rest = gradient.norm();
    if (!Double.isFinite(rest)) {
      return Outcome.BROKEN;
    }
    course.all().setCombination(1, multipliers.next.all(), -1, multipliers.last.all());
    double sum = 0;
    for (int i = 0; i < data.size; i++) {
      double v = course.all().get(i) / multipliers.penalties.get(i);
      sum += v * v;
    }
    primalRest = Math.sqrt(sum);
    dualRest = rho * travelled.norm();
    double noise = 1e-14 * (smooth.norm() + multipliers.next.all().norm());
    double enough = INEXACT * Math.max(dualRest, weight * primalRest);
    roundOver =
        !moved
            || rest <= enough
            || rest <= noise
            || (search.wasSmooth && rest > 0.5 * before)
            || stepsInRound >= LONG_ROUND;
    if (Tune.LOG && (roundOver || Tune.get("log", 0) > 1))
      System.out.printf(
          "  newton %d g %.1e rp %.1e rd %.1e sigma %.1e rho %.1e w %.1e spoilt %d t %.1e |x| %.1e |y| %.1e%n",
          stepsInRound,
          rest,
          primalRest,
          dualRest,
          sigma,
          rho,
          weight,
          spoilt,
          lastT,
          point.x().norm(),
          multipliers.next.all().norm());
    if (!roundOver) {
      return Outcome.PLAIN;
    }
    unsolved = rest > enough && rest > noise;
    boolean still = dualRest <= noise && primalRest <= 1e-14 * point.x().norm();
    return still ? Outcome.STILL : Outcome.MILESTONE;
  }

  private double lastT;
  private boolean unsolved;

  private boolean descend(Vec d) {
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
    lastT = t;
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

  private void lengthen() {
    double x = point.x().norm();
    double y = multipliers.next.all().norm();
    if (x > 0 && y > 0) {
      weight *= StrictMath.pow(Math.clamp(y / x / weight, 1e-4, 1e4), WP);
    }
    if (spoilt > 0) {
      cap = Math.max(1e8, Math.min(cap, sigma / rho) / 10);
    }
    if (unsolved && spoilt == 0) {
      sigma /= 2;
      rho *= 2;
      return;
    }
    double growth = stepsInRound <= EASY ? GROWTH * GROWTH : GROWTH;
    double p = weight * primalRest;
    if (primalRest > 0.01 * lastPrimal && p > 0.1 * dualRest) {
      sigma *= growth;
    }
    if (dualRest > 0.01 * lastDual && dualRest > 0.1 * p) {
      rho /= growth;
    }
    lastPrimal = primalRest;
    lastDual = dualRest;
    double over = sigma / rho / cap;
    if (over > 1) {
      if (p > dualRest) {
        rho *= over;
      } else {
        sigma /= over;
      }
    }
  }

  @Override
  public Vec point() {
    return point.all();
  }

  @Override
  public void course(int which, Vec out) {
    course.x().copyFrom(travelled);
    out.copyFrom(which == 0 ? course.all() : point.all());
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
