package dev.resolvent.program;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Operator;
import org.jspecify.annotations.Nullable;

/** Runs one or both of the algorithms for programs, and shows their points in the user's units. */
public final class Search {
  /** Which algorithms may run. */
  public enum Choice {
    FIRST_ORDER,
    NEWTON,
    EITHER
  }

  private static final double SHARE = Tune.get("share", 1);

  private final Scaled data;
  private final Operator operator;
  private final Runner first;
  private final @Nullable Runner second;
  private final Vec scratch;
  private Runner current;
  private Runner.Outcome outcome = Runner.Outcome.PLAIN;

  public Search(Program program, Choice choice, Workspace workspace) {
    data = new Scaled(program, workspace);
    operator = new KktOperator(program).bind(workspace, data.size);
    scratch = workspace.vector(data.size);
    NewtonMatrix matrix =
        choice == Choice.FIRST_ORDER ? null : NewtonMatrix.of(data, 1e11, 50_000_000, workspace);
    first =
        matrix == null
            ? new ReflectedHalpern(data, workspace)
            : new MultiplierNewton(data, matrix, workspace);
    second = null;
    current = first;
  }

  public void start(Vec z, boolean warm) {
    data.read();
    data.fromUser(z, scratch);
    current.start(scratch, warm);
  }

  public void seekFeasiblePoint(Vec z) {
    data.dropObjective();
    data.fromUser(z, scratch);
    current.start(scratch, false);
  }

  public boolean prepare() {
    return current.prepare();
  }

  public void step() {
    outcome = current.step();
  }

  public boolean isAtMilestone() {
    return outcome != Runner.Outcome.PLAIN;
  }

  public boolean isSpent() {
    return outcome == Runner.Outcome.BROKEN;
  }

  public double estimate() {
    return current.estimate();
  }

  public void course(int which, Vec out) {
    current.course(which, out);
    out.setWeighted(data.factors, out);
  }

  public double write(Vec point, Vec value, Vec certificate) {
    data.toUser(current.point(), point);
    operator.apply(point, value);
    return data.program.leastResidual(point, value, certificate) ? 0 : Double.POSITIVE_INFINITY;
  }
}
