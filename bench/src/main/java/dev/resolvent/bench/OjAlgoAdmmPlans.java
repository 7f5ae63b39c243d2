package dev.resolvent.bench;

import java.util.Arrays;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.UpdatableSolver;
import org.ojalgo.optimisation.convex.ConvexSolver;
import org.ojalgo.structure.Mutate1D;

/**
 * {@link OjAlgoAdmm} on either {@link Form}, again in z = x + Q⁻¹c. In the sparse form Q is
 * diagonal, and c is zero where it is.
 */
final class OjAlgoAdmmPlans implements TickSolver {
  private final Form form;
  private final boolean shift;
  private final Band[] inverse;
  private final Band[] rows;
  private final UpdatableSolver solver;
  private final double[] x;
  private final double[] z;
  private final double[] origin;
  private final double[] multipliers;

  /** A row from its first nonzero to its last. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Band(int first, double[] entries) {
    static Band of(double[] row) {
      int from = 0;
      int to = row.length;
      while (from < to && row[from] == 0) {
        from++;
      }
      while (from < to && row[to - 1] == 0) {
        to--;
      }
      return new Band(from, Arrays.copyOfRange(row, from, to));
    }

    double dot(double[] vector) {
      double sum = 0;
      for (int k = 0; k < entries.length; k++) {
        sum += entries[k] * vector[first + k];
      }
      return sum;
    }
  }

  OjAlgoAdmmPlans(Form form, Settings settings) {
    this.form = form;
    shift = settings.isOn("shift");
    x = new double[form.variables()];
    z = x.clone();
    origin = x.clone();
    multipliers = new double[form.rows().length + x.length];
    var hessian = R064Store.FACTORY.copy(RawStore.wrap(form.hessian()));
    R064Store definite = hessian.copy();
    for (int j = 0; j < x.length; j++) {
      definite.add(j, j, form.hessian()[j][j] == 0 ? 1.0 : 0.0);
    }
    inverse = Arrays.stream(OjAlgoAdmm.inverse(definite)).map(Band::of).toArray(Band[]::new);
    rows = Arrays.stream(form.rows()).map(Band::of).toArray(Band[]::new);
    ConvexSolver.Builder builder = ConvexSolver.newBuilder(hessian);
    for (double[] row : form.rows()) {
      Mutate1D added = form.sparse() ? builder.equality(0) : builder.inequality(1);
      for (int j = 0; j < x.length; j++) {
        if (row[j] != 0) {
          added.set(j, row[j]);
        }
      }
    }
    for (int j = 0; j < x.length; j++) {
      builder.inequality(form.upper()[j]).set(j, 1);
    }
    solver = OjAlgoAdmm.build(builder);
  }

  @Override
  public void solve(double[] term, double[] answer) {
    if (shift) {
      form.moveUp(x, 0, x.length);
      form.moveUp(multipliers, 0, rows.length);
      form.moveUp(multipliers, rows.length, x.length);
    }
    for (int j = 0; j < x.length; j++) {
      origin[j] = inverse[j].dot(term);
      z[j] = x[j] + origin[j];
      solver.updateRange(rows.length + j, form.lower()[j] + origin[j], form.upper()[j] + origin[j]);
    }
    for (int i = 0; i < rows.length; i++) {
      double side = term[x.length + i] + rows[i].dot(origin);
      solver.updateRange(i, form.sparse() ? side : Double.NEGATIVE_INFINITY, side);
    }
    Optimisation.Result result = OjAlgoAdmm.resume(solver, z, multipliers);
    Arrays.setAll(x, j -> result.doubleValue(j) - origin[j]);
    form.readInputs(x, answer);
  }
}
