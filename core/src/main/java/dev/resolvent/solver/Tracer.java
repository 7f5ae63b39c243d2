package dev.resolvent.solver;

import dev.resolvent.method.Iterate;
import java.util.ArrayList;
import java.util.List;

/**
 * Records a solve at counts of evaluations that grow geometrically. Between them a step costs one
 * comparison; at them, one reading of the clock. Nothing is allocated until the solve has ended.
 */
final class Tracer implements Observer {
  private static final int DENSITY = 64;

  /** Above DENSITY·ln(2⁶³), so no count can fill it. */
  private static final int CAPACITY = 44 * DENSITY;

  private final long[] iterations = new long[CAPACITY];
  private final long[] evaluations = new long[CAPACITY];
  private final long[] nanos = new long[CAPACITY];
  private final double[] residuals = new double[CAPACITY];
  private int size;
  private long due;
  private long began;

  /** Drops the last solve's points, and starts the clock. */
  void begin() {
    size = 0;
    due = 0;
    began = System.nanoTime();
  }

  long elapsedNanos() {
    return System.nanoTime() - began;
  }

  @Override
  public void onStep(Progress progress, Iterate latest) {
    if (progress.evaluations() >= due) {
      record(progress);
    }
  }

  /** Records the end of the solve, and returns all points. */
  List<Trace.Point> end(Progress progress) {
    if (size > 0 && evaluations[size - 1] == progress.evaluations()) {
      size--;
    }
    record(progress);
    List<Trace.Point> points = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      points.add(new Trace.Point(iterations[i], evaluations[i], nanos[i] / 1e9, residuals[i]));
    }
    return points;
  }

  private void record(Progress progress) {
    long count = progress.evaluations();
    nanos[size] = elapsedNanos();
    iterations[size] = progress.iterations();
    evaluations[size] = count;
    residuals[size] = progress.residual();
    size++;
    due = count + 1 + count / DENSITY;
  }
}
