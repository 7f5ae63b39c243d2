package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.internal.Entropic;
import dev.resolvent.internal.Separable;
import dev.resolvent.internal.Structure;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.lang.foreign.Arena;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A prox that is put together from its parts, and takes scratch space when it is bound.
 *
 * @param projects whether it is a projection, as its data stand
 * @param evaluation its value at a point, given temporary space
 */
record Formula(
    BooleanSupplier projects,
    Binder binder,
    ToDoubleBiFunction<Vec, Workspace> evaluation,
    Supplier<Prox> dual)
    implements Prox {
  static final BooleanSupplier SET = () -> true;
  static final BooleanSupplier FUNCTION = () -> false;

  /** Checks the dimension, takes scratch space, and has changeable data watched. */
  @FunctionalInterface
  interface Binder {
    Action bind(Workspace workspace, long size);
  }

  /** Returns a set that holds the points which its projection moves by rounding alone. */
  static Prox set(Binder binder, Supplier<Prox> dual) {
    return new Formula(
        SET,
        binder,
        (x, workspace) -> {
          Vec nearest = workspace.vector(x.size());
          binder.bind(workspace, x.size()).apply(1, null, x, nearest);
          return BuiltInProx.indicator(Rounding.isNear(x, nearest, x.norm()));
        },
        dual);
  }

  /** Runs a task that checks data or derives some: now, and before each solve. */
  static void watch(Workspace workspace, Runnable task) {
    task.run();
    workspace.beforeEachSolve(task);
  }

  @Override
  public void resolve(double step, Vec in, Vec out) {
    try (Arena arena = Arena.ofConfined()) {
      bind(Workspace.of(arena), in.size()).resolve(step, in, out);
    }
  }

  @Override
  public Resolvent bind(Workspace workspace, long dimension) {
    return new Bound(dimension, binder.bind(workspace, dimension), projects);
  }

  @Override
  public double value(Vec x) {
    try (Arena arena = Arena.ofConfined()) {
      return evaluation.applyAsDouble(x, Workspace.of(arena));
    }
  }

  @Override
  public boolean isProjection() {
    return projects.getAsBoolean();
  }

  @Override
  public Prox conjugate() {
    return dual.get();
  }

  /** The prox as a solver sees it. */
  record Bound(long size, Action action, BooleanSupplier projects)
      implements Resolvent, Structure, Separable, Separable.Source, Entropic.Source {
    @Override
    public void resolve(double step, Vec in, Vec out) {
      apply(step, null, in, out);
    }

    @Override
    public void resolveEach(double step, Vec metric, Vec in, Vec out) {
      metric.requireSize("the metric", size);
      apply(step, metric, in, out);
    }

    private void apply(double step, @Nullable Vec metric, Vec in, Vec out) {
      in.requireSize("in", size);
      out.requireSize("out", size);
      action.apply(Checks.require(step > 0, "step", "positive", step), metric, in, out);
    }

    @Override
    public boolean isProjection() {
      return projects.getAsBoolean();
    }

    @Override
    public double offset() {
      return action.offset();
    }

    @Override
    public boolean isCostly() {
      return action.isCostly();
    }

    @Override
    public @Nullable Entropic entropic(long size) {
      return action.entropic();
    }

    @Override
    public @Nullable Separable separable() {
      return action.isSeparable() ? this : null;
    }
  }
}
