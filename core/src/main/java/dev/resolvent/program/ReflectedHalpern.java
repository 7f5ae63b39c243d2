package dev.resolvent.program;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.simd.HalpernPass;
import dev.resolvent.simd.Kernel;

/**
 * Restarted reflected Halpern PDHG (Lu and Yang, 2024), with the primal weight of PDLP (Applegate
 * and others, 2021). A step is two sparse products and two fused passes:
 *
 * <pre>
 * x⁺ = clip(x − τ(Qx + c − Aᵀy))
 * y⁺ = prox(y − σA(2x⁺ − x))
 * z  = (k + 1)/(k + 2)·(2z⁺ − z) + z⁰/(k + 2)
 * </pre>
 */
final class ReflectedHalpern implements Runner {
  /** The steps between two looks at the fixed-point error. */
  private static final int PERIOD = 40;

  // A restart is due when that error has fallen to one share of the first, or to another and then
  // risen, or when the stretch is so large a share of all steps. These are cuPDLPx's values.
  private static final double SUFFICIENT = 0.2;
  private static final double NECESSARY = 0.5;
  private static final double ARTIFICIAL = 0.36;

  private final Scaled data;
  private final PdhgSteps sizes;
  private final int n;
  private final HalpernPass pass = new HalpernPass();
  private final Split point;
  private final Split next;
  private final Split reflected;
  private final Split anchor;
  private final Split image;
  private final Split moved;
  private final Split travelled;
  private final Vec curve;

  private double weight;
  private long sinceRestart;
  private long steps;
  private double error;
  private double errorAtRestart;
  private double errorAtLastLook;

  ReflectedHalpern(Scaled data, Workspace workspace) {
    this.data = data;
    n = data.n;
    sizes = new PdhgSteps(data, workspace);
    point = Split.of(data.program, workspace);
    next = Split.of(data.program, workspace);
    reflected = Split.of(data.program, workspace);
    anchor = Split.of(data.program, workspace);
    image = Split.of(data.program, workspace);
    moved = Split.of(data.program, workspace);
    travelled = Split.of(data.program, workspace);
    curve = workspace.vector(n);
    pass.point = point.all().segment();
    pass.next = next.all().segment();
    pass.reflected = reflected.all().segment();
    pass.anchor = anchor.all().segment();
    pass.image = image.all().segment();
    pass.lower = data.lower.segment();
    pass.upper = data.upper.segment();
    pass.cost = data.cost.segment();
    pass.primalSteps = sizes.primal.segment();
  }

  @Override
  public void forget() {
    weight = 0;
  }

  @Override
  public void start(Vec z, boolean near) {
    weight = weight > 0 ? weight : data.naturalWeight();
    sizes.begin();
    next.all().copyFrom(z);
    steps = 0;
    error = Double.MAX_VALUE;
    restart();
  }

  @Override
  public boolean prepare() {
    return steps == 0 && sizes.refine();
  }

  @Override
  public Outcome step() {
    if (sinceRestart == 0) {
      pass.dualStep = sizes.set(weight);
    }
    pass.pull = 1.0 / (sinceRestart + 2);
    data.columns.multiply(point.y(), image.x());
    if (data.curved) {
      data.quadratic.multiply(point.x(), curve);
      image.x().setCombination(1, image.x(), -1, curve);
    }
    Kernel.HALPERN_PRIMAL.active().halpern().primal(pass, 0, n);
    data.rows.multiply(reflected.x(), image.y());
    Kernel.HALPERN_DUAL.active().halpern().dual(pass, n, data.size);
    if (data.program.cones.count > 0) {
      projectCones();
    }
    steps++;
    sinceRestart++;
    if (sinceRestart == 1) {
      errorAtRestart = measure();
      errorAtLastLook = Double.POSITIVE_INFINITY;
    }
    return steps % PERIOD == 0 ? look() : Outcome.PLAIN;
  }

  /** The pass took the cones' rows for equations. This adds what their projection changes. */
  private void projectCones() {
    moved.y().copyFrom(next.y());
    data.cones.project(next.all(), next.all());
    moved.y().setCombination(2, next.y(), -2, moved.y());
    reflected.y().setCombination(1, reflected.y(), 1, moved.y());
    point.y().setCombination(1, point.y(), 1 - pass.pull, moved.y());
  }

  /** Returns the length of the last step, in the metric in which it is a proximal step. */
  private double measure() {
    moved.all().setCombination(1, reflected.all(), -1, next.all());
    data.rows.multiply(moved.x(), image.y());
    double squares = moved.y().dot(moved.y()) / pass.dualStep + 2 * moved.y().dot(image.y());
    curve.setWeighted(sizes.inversePrimal, moved.x());
    squares += curve.dot(moved.x());
    if (data.curved) {
      data.quadratic.multiply(moved.x(), curve);
      squares -= curve.dot(moved.x());
    }
    error = Math.sqrt(Math.max(0, squares));
    return error;
  }

  private Outcome look() {
    if (!Double.isFinite(measure())) {
      return Outcome.BROKEN;
    }
    boolean due =
        error <= SUFFICIENT * errorAtRestart
            || (error <= NECESSARY * errorAtRestart && error > errorAtLastLook)
            || sinceRestart >= ARTIFICIAL * steps;
    errorAtLastLook = error;
    if (!due) {
      return Outcome.PLAIN;
    }
    travelled.all().setCombination(1, next.all(), -1, anchor.all());
    double root = Math.sqrt(weight);
    double rounding = Math.ulp(4.0) * Math.hypot(root * next.x().norm(), next.y().norm() / root);
    reweigh();
    restart();
    return error <= rounding ? Outcome.STILL : Outcome.MILESTONE;
  }

  /**
   * Moves the weight halfway to the ratio of the distances that y and x have gone. If only one has
   * moved, it gets longer steps.
   */
  private void reweigh() {
    double primal = travelled.x().norm();
    double dual = travelled.y().norm();
    boolean primalMoved = primal > 1e-14 * next.x().norm();
    boolean dualMoved = dual > 1e-14 * next.y().norm();
    if (primalMoved && dualMoved) {
      weight *= Math.sqrt(Math.clamp(dual / (weight * primal), 1e-8, 1e8));
    } else if (primalMoved != dualMoved) {
      weight *= dualMoved ? 3 : 1.0 / 3;
    }
    weight = Math.clamp(weight, 1e-100, 1e100);
  }

  private void restart() {
    point.all().copyFrom(next.all());
    anchor.all().copyFrom(next.all());
    sinceRestart = 0;
  }

  @Override
  public Vec point() {
    return next.all();
  }

  @Override
  public void course(int which, Vec out) {
    out.copyFrom(which == 0 ? moved.all() : travelled.all());
  }

  @Override
  public double estimate() {
    return error;
  }

  @Override
  public double work() {
    return data.firstOrderWork();
  }
}
