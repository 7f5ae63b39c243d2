package dev.resolvent.program;

import dev.resolvent.offheap.Matrix;

/** Writes a user's matrix over the first lines of one of ours, without allocating. */
final class Refill {
  private final String name;
  private final Lines target;
  private final int count;
  private final double sign;
  private final Matrix.EntryVisitor check = this::check;
  private final Matrix.EntryVisitor write = this::write;

  Refill(String name, Lines target, int count, double sign) {
    this.name = name;
    this.target = target;
    this.count = count;
    this.sign = sign;
  }

  /** Changes nothing if it throws. */
  void from(Matrix values) {
    Program.requireShape(name, values, count, target.length);
    values.requireFinite(name);
    values.forEachNonzero(check);
    for (int k = 0, end = target.start(count); k < end; k++) {
      target.values.set(k, 0);
    }
    values.forEachNonzero(write);
  }

  private void check(long row, long column, double value) {
    if (target.position((int) row, (int) column) < 0) {
      throw new IllegalArgumentException(
          "%s[%d][%d] is %s, but had no place when the program was built; see keepZeros"
              .formatted(name, row, column, value));
    }
  }

  private void write(long row, long column, double value) {
    target.values.set(target.position((int) row, (int) column), sign * value);
  }
}
