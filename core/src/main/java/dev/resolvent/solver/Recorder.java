package dev.resolvent.solver;

import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;

/**
 * Shows one solver's solves to Flight Recorder. Until that has been started, no event class is
 * loaded. Afterwards one event object is used again and again.
 */
final class Recorder {
  private static final boolean PRESENT = ModuleLayer.boot().findModule("jdk.jfr").isPresent();

  /** Set during a rehearsal. */
  boolean muted;

  private final String method;
  private final long dimension;
  private @Nullable SolveEvent event;
  private boolean timing;

  Recorder(String method, long dimension) {
    this.method = method;
    this.dimension = dimension;
  }

  void begin() {
    timing = false;
    if (PRESENT && FlightRecorder.isInitialized()) {
      if (event == null) {
        event = new SolveEvent();
      }
      timing = event.isEnabled() && !muted;
      if (timing) {
        event.begin();
      }
    }
  }

  void end(Status status, Progress progress) {
    if (timing && event != null) {
      event.end();
      event.method = method;
      event.dimension = dimension;
      event.status = status.name();
      event.iterations = progress.iterations();
      event.evaluations = progress.evaluations();
      event.residual = progress.residual();
      event.commit();
    }
  }
}
