package dev.resolvent.bench;

import dev.resolvent.examples.Tanks;
import java.lang.reflect.Field;
import java.util.Arrays;
import org.ojalgo.array.ArrayR064;
import org.ojalgo.array.NumberList;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.GenericSolver;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;

/**
 * {@link OjAlgoActiveSet} on the condensed {@link Form}. It needs a feasible start, or else solves
 * a linear program for one. So a start that a disturbance has made infeasible can be repaired, by
 * pumping less.
 */
final class OjAlgoActiveSetPlans implements TickSolver {
  private final Form form;
  private final boolean shift;
  private final boolean repair;
  private final ConvexSolver.Builder builder;
  private final NumberList<?> sides;
  private final Optimisation.Options options;
  private final double[] x;

  OjAlgoActiveSetPlans(Form form, Settings settings) {
    this.form = form;
    shift = settings.isOn("shift");
    repair = settings.isOn("repair");
    x = new double[form.variables()];
    var hessian = R064Store.FACTORY.copy(RawStore.wrap(form.hessian()));
    options = OjAlgoActiveSet.options(hessian, settings);
    builder = ConvexSolver.newBuilder(hessian);
    double[] limits = form.limits(new double[form.termMap().length]);
    builder.inequalities(RawStore.wrap(form.inequalities()), ArrayR064.wrap(limits));
    sides = rightSides(builder);
  }

  /** The builder has no way to change them, and filling a new one would add half to a tick. */
  private static NumberList<?> rightSides(ConvexSolver.Builder builder) {
    try {
      Field field = GenericSolver.Builder.class.getDeclaredField("myBI");
      field.setAccessible(true);
      return (NumberList<?>) field.get(builder);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this ojAlgo keeps its right-hand sides elsewhere", e);
    }
  }

  @Override
  public void solve(double[] term, double[] answer) {
    if (shift) {
      form.moveUp(x, 0, x.length);
    }
    if (repair) {
      repair(term);
    }
    for (int i = 0; i < form.rows().length; i++) {
      sides.set(i, term[x.length + i]);
    }
    for (int j = 0; j < x.length; j++) {
      builder.objective(j, -term[j]);
    }
    var state = repair ? Optimisation.State.FEASIBLE : Optimisation.State.APPROXIMATE;
    Optimisation.Result result = builder.build(options).solve(Optimisation.Result.of(state, x));
    Arrays.setAll(x, j -> Math.clamp(result.doubleValue(j), form.lower()[j], form.upper()[j]));
    form.readInputs(x, answer);
  }

  /** For each level above its brim, in turn, cuts the latest inputs that feed it. */
  private void repair(double[] term) {
    for (int i = 0; i < form.rows().length; i++) {
      double[] row = form.rows()[i];
      int inputs = (i / Tanks.LEVELS + 1) * Tanks.PUMPS;
      double excess = -term[x.length + i];
      for (int j = 0; j < inputs; j++) {
        excess += row[j] * x[j];
      }
      for (int back = 0; back < inputs && excess > 0; back++) {
        // Of a stage's two pumps, the one with the greater effect goes first.
        int first = (inputs - 1 - back) & -2;
        int j = first + ((row[first + 1] > row[first] ? 1 : 0) + back) % 2;
        double cut = row[j] > 0 ? Math.min(excess / row[j], x[j] - form.lower()[j]) : 0;
        x[j] -= cut;
        excess -= cut * row[j];
      }
    }
  }
}
