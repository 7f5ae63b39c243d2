package dev.resolvent.cli;

import dev.resolvent.method.Method;
import dev.resolvent.offheap.Engine;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Progress;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A command's solving, be it one solve or a path: its settings, progress line and clock. */
final class Sitting {
  private final SolvingCommand options;
  private final Method method;
  private final Engine engine;
  private @Nullable ProgressLine progress;
  private double tolerance;
  private double seconds;

  Sitting(SolvingCommand options, Method method, Engine engine) {
    this.options = options;
    this.method = method;
    this.engine = engine;
  }

  /** Applies every option but the time limit, which a path keeps for itself. */
  void configure(Inclusion problem, Solver.Builder settings) {
    tolerance = options.tolerance == null ? problem.tolerance() : options.tolerance;
    settings.method(method).tolerance(tolerance).engine(engine);
    if (options.maxIterations != null) {
      settings.maxIterations(options.maxIterations);
    }
    if (Boolean.getBoolean("resolvent.progress")) {
      progress = new ProgressLine(options.spec.commandLine().getErr(), tolerance);
      settings.observer(progress);
    }
  }

  <T> T time(Supplier<T> solving) {
    long start = System.nanoTime();
    try (var _ = new BackgroundWarming(Runtime.getRuntime().availableProcessors())) {
      return solving.get();
    } finally {
      seconds = (System.nanoTime() - start) / 1e9;
      if (progress != null) {
        progress.erase();
      }
    }
  }

  Report report(Status status, Progress work, Answer answer) {
    return new Report(
        status,
        work.residual(),
        tolerance,
        work.iterations(),
        work.evaluations(),
        seconds,
        method.name(),
        answer);
  }
}
