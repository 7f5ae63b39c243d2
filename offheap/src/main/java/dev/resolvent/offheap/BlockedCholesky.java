package dev.resolvent.offheap;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;

import dev.resolvent.simd.BlockedProduct;
import dev.resolvent.simd.DenseRows;
import dev.resolvent.simd.Kernel;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Cholesky's factor and the inverse in Java. Each halves its range of rows until few are left, so
 * that matrix products do nearly all the work. The cuts depend on the order alone, which keeps the
 * bits equal on all kernels.
 */
final class BlockedCholesky {
  /** So many rows are finished one by one. Cuts are at multiples of it. */
  private static final int LEAF = 8;

  /** Up to this order all rows are, which needs no room for packing. It is the widest tile too. */
  private static final int SMALL = 16;

  private final DenseRows u;
  private final MemorySegment[] rows;
  private final @Nullable BlockedProduct product;
  private final BlockedProduct.Task task = new BlockedProduct.Task();

  /** Works in place on a square matrix, whose rows are also given as views. */
  BlockedCholesky(DenseRows u, MemorySegment[] rows) {
    this.u = u;
    this.rows = rows;
    product = rows.length > SMALL ? new BlockedProduct() : null;
    task.alpha = -1;
    task.beta = 1;
    task.a = u;
  }

  /** Factors the upper triangle, and returns how many rows it could finish. */
  int factor() {
    task.transposeA = true;
    task.b = u;
    task.c = u;
    return factor(0, rows.length);
  }

  /** Finishes rows from which those before {@code from} are already taken away. */
  private int factor(int from, int to) {
    if (to - from <= LEAF || product == null) {
      return factorLeaf(from, to);
    }
    int middle = middle(from, to);
    int done = factor(from, middle);
    if (done < middle) {
      return done;
    }
    subtract(true, middle, to, middle, rows.length, from, middle);
    return factor(middle, to);
  }

  private int factorLeaf(int from, int to) {
    int order = rows.length;
    for (int i = from; i < to; i++) {
      MemorySegment row = rows[i];
      for (int j = Math.max(i - SMALL, 0); j < i; j++) {
        set(u, i, j, 0); // a product's tiles reach across the diagonal
      }
      for (int j = from; j < i; j++) {
        Kernel.COMBINE.active().level1().combine(1, row, -get(u, j, i), rows[j], row, i, order);
      }
      double pivot = get(u, i, i);
      if (!(pivot > 0)) {
        return i;
      }
      double root = Math.sqrt(pivot);
      Kernel.SCALE.active().level1().scale(1 / root, row, row, i + 1, order);
      set(u, i, i, root);
    }
    return to;
  }

  /**
   * Writes W = (UᵀU)⁻¹. It solves the upper triangle of UW = U⁻ᵀ, where the right side is diagonal,
   * from the last row up: Takahashi's recurrence, which takes n³/3 multiply-adds.
   */
  void invert(DenseRows w) {
    for (long i = 0; i < rows.length; i++) {
      for (long j = i; j < rows.length; j++) {
        set(w, i, j, 0);
      }
    }
    task.transposeA = false;
    task.b = w;
    task.c = w;
    invert(w, 0, rows.length);
  }

  /** Finishes a diagonal block, from which the rows after it are already taken away. */
  private void invert(DenseRows w, int from, int to) {
    if (to - from <= LEAF || product == null) {
      invertLeaf(w, from, to);
      return;
    }
    int middle = middle(from, to);
    invert(w, middle, to);
    subtract(false, from, middle, middle, to, middle, to);
    substitute(w, from, middle, middle, to);
    for (int top = from; top < middle; top += LEAF) {
      for (int j = middle; j < to; j++) {
        for (int i = top; i < top + LEAF; i++) {
          set(w, j, i, get(w, i, j));
        }
      }
    }
    subtract(true, from, middle, from, middle, middle, to);
    invert(w, from, middle);
  }

  private void invertLeaf(DenseRows w, int from, int to) {
    for (int i = to - 1; i >= from; i--) {
      double pivot = get(u, i, i);
      for (int j = to - 1; j >= i; j--) {
        double sum = get(w, i, j) + (j == i ? 1 / pivot : 0);
        for (int k = i + 1; k < to; k++) {
          sum -= get(u, i, k) * get(w, j, k);
        }
        set(w, i, j, sum / pivot);
        set(w, j, i, sum / pivot);
      }
    }
  }

  /** Divides a block of W by the diagonal block of U in its rows, from the left. */
  private void substitute(DenseRows w, int from, int to, int left, int right) {
    if (to - from > LEAF) {
      int middle = middle(from, to);
      substitute(w, middle, to, left, right);
      subtract(false, from, middle, left, right, middle, to);
      substitute(w, from, middle, left, right);
      return;
    }
    MemorySegment entries = w.entries();
    for (int i = to - 1; i >= from; i--) {
      long start = i * w.stride() + left;
      long end = i * w.stride() + right;
      for (int k = i + 1; k < to; k++) {
        Kernel.ADD_SHIFTED
            .active()
            .level1()
            .addShifted(-get(u, i, k), entries, (k - i) * w.stride(), entries, start, end);
      }
      Kernel.SCALE.active().level1().scale(1 / get(u, i, i), entries, entries, start, end);
    }
  }

  /** Subtracts a range of the product's terms from a rectangle, or from its upper triangle. */
  private void subtract(
      boolean upperOnly, int top, int bottom, int left, int right, int fromTerm, int toTerm) {
    task.kernels = Kernel.TILE.active().tile();
    task.upperOnly = upperOnly;
    Objects.requireNonNull(product).compute(task, top, bottom, left, right, fromTerm, toTerm);
  }

  private static int middle(int from, int to) {
    return from + Math.ceilDiv(to - from, 2 * LEAF) * LEAF;
  }

  private static double get(DenseRows matrix, long row, long column) {
    return matrix.entries().get(JAVA_DOUBLE_UNALIGNED, matrix.offset(row, column));
  }

  private static void set(DenseRows matrix, long row, long column, double value) {
    matrix.entries().set(JAVA_DOUBLE_UNALIGNED, matrix.offset(row, column), value);
  }
}
