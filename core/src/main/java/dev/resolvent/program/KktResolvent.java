package dev.resolvent.program;

import static dev.resolvent.internal.Steps.PROJECTING_STEP;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.prox.Resolvent;
import dev.resolvent.simd.Kernel;
import java.lang.foreign.Arena;

/** Projects x on its box, and gives y the prox of the support function of the rows' negated set. */
public record KktResolvent(Program program) implements Resolvent {

  /** A start's zero multipliers must stay zero, as they tell which rows are inactive. */
  private static double shift(double step, double bound) {
    return step <= PROJECTING_STEP && Double.isFinite(bound) ? 0 : step * bound;
  }

  /** Returns the part of a multiplier's trial value that the two bounds let it keep. */
  static double multiplier(double withLower, double withUpper) {
    return withLower > 0 ? withLower : withUpper >= 0 ? 0 : withUpper;
  }

  @Override
  public void resolve(double step, Vec in, Vec out) {
    try (Arena arena = Arena.ofConfined()) {
      bind(Workspace.of(arena), in.size()).resolve(step, in, out);
    }
  }

  @Override
  public Resolvent bind(Workspace workspace, long dimension) {
    Checks.dimension("the program", program.size(), dimension);
    var cones = new DualCones(program.cones, workspace);
    Vec lower = program.lower;
    Vec upper = program.upper;
    int n = program.variables;
    return (step, in, out) -> {
      Kernel.BOX
          .active()
          .prox()
          .box(in.segment(), lower.segment(), upper.segment(), 0, out.segment(), 0, n);
      for (int i = n; i < dimension; i++) {
        double y = in.get(i);
        out.set(i, multiplier(y + shift(step, lower.get(i)), y + shift(step, upper.get(i))));
      }
      cones.project(out, out);
    };
  }
}
