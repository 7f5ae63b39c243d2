package dev.resolvent.io;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Matrix.EntryVisitor;
import dev.resolvent.offheap.SparseMatrix;
import java.lang.foreign.Arena;
import java.util.function.Consumer;

/**
 * A matrix as it was read, before it is stored.
 *
 * @param source shows the entries to a visitor, as often as asked; those at one place add up
 */
record Entries(long rows, long columns, Consumer<EntryVisitor> source) {
  /** From this share of nonzeros on, the vectorised dense products beat the sparse ones. */
  private static final double DENSE = 0.25;

  /** Stores the matrix in the form that suits its contents, whatever the file's format was. */
  Matrix store(Arena arena, Lines lines) throws InputException {
    long[] count = {0};
    Consumer<EntryVisitor> nonzeros =
        visitor ->
            source.accept(
                (i, j, value) -> {
                  if (value != 0) {
                    visitor.visit(i, j, value);
                  }
                });
    nonzeros.accept((i, j, value) -> count[0]++);
    double cells = (double) rows * columns;
    boolean dense = count[0] >= DENSE * cells;
    double bytes = dense ? 8 * cells : 12.0 * count[0] + 16.0 * rows;
    MemoryLimit.require(bytes, lines, lines.number(), "a matrix of " + rows + " by " + columns);
    if (!dense) {
      return SparseMatrix.of(arena, rows, columns, nonzeros);
    }
    DenseMatrix matrix = DenseMatrix.allocate(arena, rows, columns);
    nonzeros.accept((i, j, value) -> matrix.set(i, j, matrix.get(i, j) + value));
    return matrix;
  }
}
