package dev.resolvent.bench;

import dev.resolvent.internal.Entropic;
import dev.resolvent.internal.Structure;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Composite;
import dev.resolvent.operator.Gradient;
import dev.resolvent.prox.Resolvent;
import dev.resolvent.solver.Inclusion;
import java.lang.foreign.Arena;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Counts the decompositions, gradients and time that a method spends on a composite problem. */
final class Tally {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private long decompositions;
  private long gradients;
  private long nanos;
  private long resumedAt;

  /** The calls of {@link #pause} that have not been resumed. It begins paused. */
  private int pauses = 1;

  /** Returns the processor time of this thread, which other work on the machine affects little. */
  static long clock() {
    return THREADS.getCurrentThreadCpuTime();
  }

  void resume() {
    if (--pauses == 0) {
      resumedAt = clock();
    }
  }

  void pause() {
    nanos = nanos();
    pauses++;
  }

  /** Returns the calls of a costly resolvent, or of its softmax. */
  long decompositions() {
    return decompositions;
  }

  /** Returns the gradients of f and of h, each counted by itself. */
  long gradients() {
    return gradients;
  }

  long nanos() {
    return pauses == 0 ? nanos + clock() - resumedAt : nanos;
  }

  private void countDecomposition() {
    decompositions += pauses == 0 ? 1 : 0;
  }

  private void countGradient() {
    gradients += pauses == 0 ? 1 : 0;
  }

  /** Returns the same problem, counted. */
  Inclusion counted(Inclusion problem) {
    var plain = (Composite) problem.operator();
    Composite f = Composite.of(plain.coupling());
    if (plain.primal().isPresent()) {
      Composite.Smooth term = plain.primal().get();
      f = f.withPrimal(new CountedGradient(term.gradient(), this), term.lipschitz());
    }
    if (plain.dual().isPresent()) {
      Composite.Smooth term = plain.dual().get();
      f = f.withDual(new CountedGradient(term.gradient(), this), term.lipschitz());
    }
    Resolvent b =
        Resolvent.blocks(
            f.primalSize(),
            new Block(space -> blocks(problem, space).first(), this),
            f.dualSize(),
            new Block(space -> blocks(problem, space).second(), this));
    return Inclusion.of(problem.dimension(), f, b)
        .withCriterion(problem.criterion(), problem.tolerance())
        .withStart(problem::start);
  }

  private static Structure.Product<Resolvent> blocks(Inclusion problem, Workspace workspace) {
    return Objects.requireNonNull(
        Structure.product(problem.resolvent().bind(workspace, problem.dimension())));
  }

  private record CountedGradient(Gradient gradient, Tally tally) implements Gradient {
    @Override
    public void apply(Vec x, Vec out) {
      tally.countGradient();
      gradient.apply(x, out);
    }

    @Override
    public double applyWithValue(Vec x, Vec out) {
      tally.countGradient();
      return gradient.applyWithValue(x, out);
    }

    @Override
    public double value(Vec x) {
      return gradient.value(x);
    }

    @Override
    public boolean isKnownMonotone() {
      return gradient.isKnownMonotone();
    }

    @Override
    public Gradient bind(Workspace workspace, long dimension) {
      return new CountedGradient(gradient.bind(workspace, dimension), tally);
    }
  }

  /** One block of a product, which shows its blocks only once it is bound. */
  private record Block(Function<Workspace, Resolvent> bound, Tally tally) implements Resolvent {
    @Override
    public void resolve(double step, Vec in, Vec out) {
      try (Arena arena = Arena.ofConfined()) {
        bind(Workspace.of(arena), in.size()).resolve(step, in, out);
      }
    }

    @Override
    public boolean isProjection() {
      try (Arena arena = Arena.ofConfined()) {
        return bound.apply(Workspace.of(arena)).isProjection();
      }
    }

    @Override
    public Resolvent bind(Workspace workspace, long dimension) {
      Resolvent block = bound.apply(workspace);
      return Structure.isCostly(block) ? new CountedResolvent(block, tally) : block;
    }
  }

  private record CountedResolvent(Resolvent resolvent, Tally tally)
      implements Resolvent, Structure, Entropic.Source {
    @Override
    public void resolve(double step, Vec in, Vec out) {
      tally.countDecomposition();
      resolvent.resolve(step, in, out);
    }

    @Override
    public boolean isProjection() {
      return resolvent.isProjection();
    }

    @Override
    public boolean isCostly() {
      return true;
    }

    @Override
    public double offset() {
      return Structure.offset(resolvent);
    }

    @Override
    public @Nullable Entropic entropic(long size) {
      Entropic set = Entropic.of(resolvent, size);
      return set == null ? null : new CountedEntropic(set, tally);
    }
  }

  private record CountedEntropic(Entropic set, Tally tally) implements Entropic {
    @Override
    public long order() {
      return set.order();
    }

    @Override
    public double softmax(Vec logits, Vec out) {
      tally.countDecomposition();
      return set.softmax(logits, out);
    }

    @Override
    public void shift(double amount, Vec logits) {
      set.shift(amount, logits);
    }
  }
}
