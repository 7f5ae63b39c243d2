package dev.resolvent.program;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.SparseKernels;
import dev.resolvent.simd.SparseRows;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A matrix in compressed rows, with its storage open. Places rise within a line. */
final class Lines {
  /** Shorter lines gain nothing from the dense kernels. */
  private static final int LEAST_DENSE_LENGTH = 16;

  final int count;
  final int length;
  final int entries;
  final Vec values;
  private final MemorySegment starts;
  private final MemorySegment places;
  private final SparseRows storage;
  private final @Nullable DenseMatrix dense;

  private Lines(Arena arena, int count, int length, MemorySegment starts, MemorySegment places) {
    this.count = count;
    this.length = length;
    this.starts = starts;
    this.places = places;
    entries = start(count);
    values = Vec.allocate(arena, entries);
    storage = new SparseRows(starts, places, values.segment(), Double.BYTES);
    boolean full = count > 0 && length >= LEAST_DENSE_LENGTH && entries == (long) count * length;
    dense = full ? DenseMatrix.wrap(values.segment(), count, length, length) : null;
  }

  /** Collects entries, which are shown twice, and in rising order within each line. */
  static Lines of(Arena arena, int count, int length, Consumer<Matrix.EntryVisitor> entries) {
    int[] next = new int[count + 1];
    entries.accept((line, _, _) -> next[(int) line + 1]++);
    for (int line = 0; line < count; line++) {
      if ((long) next[line] + next[line + 1] > Integer.MAX_VALUE) {
        throw new IllegalArgumentException("a program's matrix must have fewer than 2^31 entries");
      }
      next[line + 1] += next[line];
    }
    MemorySegment starts = arena.allocate(8L * next.length, Long.BYTES);
    for (int line = 0; line <= count; line++) {
      starts.setAtIndex(JAVA_LONG_UNALIGNED, line, next[line]);
    }
    MemorySegment places = arena.allocate(4L * next[count], Long.BYTES);
    var lines = new Lines(arena, count, length, starts, places);
    entries.accept(
        (line, place, value) -> {
          int at = next[(int) line]++;
          places.setAtIndex(JAVA_INT_UNALIGNED, at, (int) place);
          lines.values.set(at, value);
        });
    return lines;
  }

  /** Returns a matrix with these places, which it shares, and zeros for values. */
  Lines blank(Arena arena) {
    return new Lines(arena, count, length, starts, places);
  }

  Lines transposed(Arena arena) {
    return of(
        arena,
        length,
        count,
        visitor -> {
          for (int line = 0; line < count; line++) {
            for (int k = start(line), end = start(line + 1); k < end; k++) {
              visitor.visit(place(k), line, value(k));
            }
          }
        });
  }

  /** Takes the values of the transpose. The scratch vector has an entry for each line of this. */
  void copyTransposed(Lines source, Vec scratch) {
    for (int line = 0; line < count; line++) {
      scratch.set(line, start(line));
    }
    for (int k = 0; k < entries; k++) {
      int line = source.place(k);
      double at = scratch.get(line);
      values.set((long) at, source.value(k));
      scratch.set(line, at + 1);
    }
  }

  int start(int line) {
    return (int) starts.get(JAVA_LONG_UNALIGNED, 8L * line);
  }

  int place(int position) {
    return places.get(JAVA_INT_UNALIGNED, 4L * position);
  }

  double value(int position) {
    return values.segment().get(JAVA_DOUBLE_UNALIGNED, 8L * position);
  }

  /** Returns where an entry is stored, or −1. */
  int position(int line, int place) {
    int at = firstFrom(line, place);
    return at < start(line + 1) && place(at) == place ? at : -1;
  }

  /** Returns the position of a line's first entry at or after a place, or else the line's end. */
  int firstFrom(int line, int place) {
    int low = start(line);
    int high = start(line + 1);
    if (high - low == length) {
      return low + place;
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (place(middle) < place) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Sets out = Mx. */
  void multiply(Vec x, Vec out) {
    if (dense != null) {
      dense.multiply(x, out);
    } else {
      SparseKernels.multiply(storage, x.segment(), out.segment(), 0, count);
    }
  }

  /** Returns the sum of the sizes of the terms in a line's product with x from an offset on. */
  double terms(int line, Vec x, int from) {
    double sum = 0;
    for (int k = start(line), end = start(line + 1); k < end; k++) {
      sum += Math.abs(value(k) * x.get(from + place(k)));
    }
    return sum;
  }

  /** Returns the size of a line's largest entry. */
  double largest(int line) {
    double largest = 0;
    for (int k = start(line), end = start(line + 1); k < end; k++) {
      double size = Math.abs(value(k));
      largest = size > largest ? size : largest;
    }
    return largest;
  }

  /** Returns the sum of the sizes of a line's entries. */
  double sum(int line) {
    double sum = 0;
    for (int k = start(line), end = start(line + 1); k < end; k++) {
      sum += Math.abs(value(k));
    }
    return sum;
  }
}
