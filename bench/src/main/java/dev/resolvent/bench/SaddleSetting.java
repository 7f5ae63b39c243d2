package dev.resolvent.bench;

import dev.resolvent.bench.CountedRun.Work;
import dev.resolvent.method.Methods;
import dev.resolvent.offheap.Engine;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solver;
import java.lang.foreign.Arena;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * What the parts of the saddle-point report share.
 *
 * @param only matches the problems to run
 * @param tiny whether the problems have a tenth of each dimension, to try the report out
 */
record SaddleSetting(Pattern only, boolean tiny, long seed, Engine engine, Arena arena) {
  boolean wants(String problem) {
    return only.matcher(problem).find();
  }

  int size(int full) {
    return tiny ? full / 10 : full;
  }

  /** Tells whether a method takes a problem. A name or a parameter that is unknown throws. */
  boolean applies(String method, Inclusion problem) {
    Solver.Builder builder = Solver.builder(problem).method(Methods.named(method));
    try (Arena brief = Arena.ofConfined()) {
      builder.build(brief);
      return true;
    } catch (IllegalArgumentException _) {
      return false;
    }
  }

  Work count(Inclusion problem, String method, int period, Predicate<Work> enough) {
    return CountedRun.of(problem, method, period, enough, engine);
  }

  /** Runs a method for a third of a second, so that its code is compiled. */
  void warmUp(Inclusion problem, String method) {
    long end = Tally.clock() + (tiny ? 0 : 300_000_000);
    while (Tally.clock() < end) {
      count(problem, method, 5, _ -> Tally.clock() >= end);
    }
  }
}
