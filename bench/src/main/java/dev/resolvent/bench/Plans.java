package dev.resolvent.bench;

import dev.resolvent.examples.Tanks;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.stream.IntStream;

/**
 * A closed loop of control with limits on the levels. An answer is the inputs of a whole plan,
 * which are the same in either {@link Form}.
 *
 * @param optima each tick's exact answer
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and every peer takes arrays
record Plans(Form form, double[][] situations, double[][] optima) implements Sequence {

  /**
   * Records a loop that the exact answers drive, so that no contender alters the ticks. It begins
   * where no brim binds, as on most ticks: a slow peer is tuned and timed on the first ones only.
   */
  static Plans record(int stages, int ticks, long seed) {
    Form form = Form.of(false, stages);
    var exact = new ExactPlans(form);
    var tanks = new Tanks(seed);
    var plans = new Plans(form, new double[ticks][], new double[ticks][]);
    for (int at = 0, calm = 0; at < ticks; at += calm > Scenario.SETTLING_TICKS ? 1 : 0) {
      plans.situations[at] = Form.situation(tanks);
      plans.optima[at] = exact.solve(plans.term(at));
      tanks.advance(plans.optima[at][0], plans.optima[at][1]);
      calm = at == 0 && plans.brimBinds(0) ? 0 : calm + 1;
    }
    return plans;
  }

  /** Tells whether a tick's exact plan brings a level to its brim. The form must be condensed. */
  boolean brimBinds(int tick) {
    double[] levels = Form.times(form.rows(), optima[tick]);
    double[] term = term(tick);
    return IntStream.range(0, levels.length).anyMatch(i -> levels[i] > term[size() + i] - 1e-9);
  }

  /** Returns the same ticks in the sparse or the condensed form. */
  Plans in(boolean sparse) {
    return new Plans(Form.of(sparse, form.stages()), situations, optima);
  }

  @Override
  public int size() {
    return form.stages() * Tanks.PUMPS;
  }

  @Override
  public int ticks() {
    return situations.length;
  }

  @Override
  public double[] term(int tick) {
    return form.term(situations[tick]);
  }

  /** Returns the Euclidean distance from the exact answer, and ∞ for NaN. */
  @Override
  public double error(int tick, double[] answer) {
    double squares = 0;
    for (int i = 0; i < answer.length; i++) {
      squares += Math.pow(answer[i] - optima[tick][i], 2);
    }
    return Double.isNaN(squares) ? Double.POSITIVE_INFINITY : Math.sqrt(squares);
  }

  @Override
  public boolean shifts() {
    return true;
  }

  /** Leaves the exact answers out: a contender never sees them. */
  @Override
  public void write(DataOutput out) throws IOException {
    out.writeBoolean(true);
    out.writeBoolean(form.sparse());
    out.writeInt(form.variables());
    out.writeInt(form.rows().length);
    out.writeInt(ticks());
    double[][][] parts = {
      form.hessian(), form.rows(), {form.lower()}, {form.upper()}, form.termMap(), situations
    };
    for (double[][] part : parts) {
      Workload.writeRows(out, part);
    }
  }

  static Plans read(DataInput in) throws IOException {
    boolean sparse = in.readBoolean();
    int n = in.readInt();
    int m = in.readInt();
    int ticks = in.readInt();
    var form =
        new Form(
            sparse,
            Workload.readRows(in, n, n),
            Workload.readRows(in, m, n),
            Workload.readRows(in, 1, n)[0],
            Workload.readRows(in, 1, n)[0],
            Workload.readRows(in, n + m, Form.SITUATION));
    return new Plans(form, Workload.readRows(in, ticks, Form.SITUATION), new double[0][]);
  }
}
