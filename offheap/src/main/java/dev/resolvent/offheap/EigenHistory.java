package dev.resolvent.offheap;

import dev.resolvent.simd.DenseRows;

/** What one sequence of matrices has shown so far. It is forgotten before each solve. */
final class EigenHistory {
  private static final int FEWEST_GUARDS = 4;
  private static final int LONGEST_PAUSE = 32;

  /** Its first {@link #known} rows are the last call's leading vectors, and some after them. */
  final DenseRows basis;

  int known;

  /** The pairs that the last call found. */
  int count;

  /** The vectors that a block has beyond those wanted. More of them widen the gap after it. */
  private int guards = FEWEST_GUARDS;

  private int pause;
  private int waiting;

  EigenHistory(int order, Workspace workspace) {
    basis = Scratch.matrix(workspace, RitzBlock.largest(order), order);
    workspace.beforeEachSolve(this::forget);
  }

  private void forget() {
    known = 0;
    count = 0;
    guards = FEWEST_GUARDS;
    pause = 0;
    waiting = 0;
  }

  /** Returns the least size of a block that is to find so many pairs. */
  int blockFor(int wanted) {
    return wanted + guards + wanted / 4;
  }

  /** Keeps rows of a matrix, after the {@link #known} ones, as far as there is room. */
  void keep(DenseRows vectors, int rows) {
    for (int k = 0; k < rows && known < basis.rows(); k++) {
      Scratch.scaleRow(1, vectors, k, basis, known++);
    }
  }

  /** Tells whether this call is to try a warm start. */
  boolean isDue() {
    return waiting-- <= 0 && known > 0;
  }

  /** Each failure doubles the pause before the next try, and the next has other guards. */
  void record(boolean succeeded) {
    pause = succeeded ? pause / 2 : Math.clamp(2L * pause, 1, LONGEST_PAUSE);
    waiting = succeeded ? 0 : pause - 1;
    if (!succeeded) {
      guards = blockFor(count) + guards <= basis.rows() ? 2 * guards : FEWEST_GUARDS;
    }
  }
}
