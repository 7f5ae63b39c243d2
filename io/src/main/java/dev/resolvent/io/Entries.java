package dev.resolvent.io;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Matrix.EntryVisitor;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;

/**
 * A matrix as it was read, before it is stored.
 *
 * @param source shows the entries to a visitor, as often as asked: row by row, from left to right,
 *     and each place at most once. It may show zeros
 */
record Entries(long rows, long columns, Consumer<EntryVisitor> source) {

  static Entries of(Matrix matrix) {
    return new Entries(matrix.rows(), matrix.columns(), matrix::forEachNonzero);
  }

  /** Stores the matrix in the very form that it would have in a binary file. */
  Matrix store(Arena arena, Origin origin) throws InputException {
    Layout layout = Layout.suiting(this);
    MemoryLimit.requireOrConvert((double) layout.bytes(), origin, "a matrix of " + shape());
    MemorySegment memory = arena.allocate(layout.bytes(), Layout.ALIGNMENT);
    LayoutWriter.write(this, layout, Output.Sink.of(memory), 0);
    return layout.wrap(memory);
  }

  String shape() {
    return rows + " by " + columns;
  }
}
