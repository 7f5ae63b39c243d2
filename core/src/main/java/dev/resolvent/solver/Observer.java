package dev.resolvent.solver;

import dev.resolvent.method.Iterate;

/** Watches a solve from the solving thread. It may call {@link Solver#cancel}. */
@FunctionalInterface
public interface Observer {
  /**
   * Receives each accepted step that has a certificate: with some methods, one in 40 evaluations.
   * Both arguments are live views: copy what must outlast the call.
   */
  void onStep(Progress progress, Iterate latest);
}
