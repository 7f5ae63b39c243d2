package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;
import static dev.resolvent.simd.Segments.requireNative;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import java.lang.foreign.MemorySegment;

/**
 * A sparse matrix whose entries are all equal, as a product A = P·D, with its scalar kernels. The
 * columns are cut into groups. D has a row for each pattern of entries that occurs in a group, and
 * P says which pattern each row has in each group. Indicator columns repeat few patterns, so P has
 * far fewer entries than A. This is the dictionary coding of Elgohary and others (Compressed linear
 * algebra for large-scale machine learning, 2016), with the dictionary kept as a tree.
 */
public final class Patterns {
  /** The groups whose codes share a {@code long}. */
  public static final int GROUPS_A_WORD = 4;

  private final MemorySegment codes;
  private final long rows;
  private final int empties;
  private final int[] parents;
  private final int[] columns;
  private final double value;

  /**
   * Takes over its arguments.
   *
   * @param codes for each four groups, a word for each row with 16-bit numbers of four patterns
   * @param empties the number of patterns, at the start, that have no entry
   * @param parents for each other pattern, the earlier one that it extends by one entry
   * @param columns for each pattern, the column of that entry
   */
  public Patterns(
      MemorySegment codes, long rows, int empties, int[] parents, int[] columns, double value) {
    this.codes = codes;
    this.rows = rows;
    this.empties = empties;
    this.parents = parents;
    this.columns = columns;
    this.value = value;
  }

  /** Returns the number of patterns. */
  public int count() {
    return parents.length;
  }

  /** Returns the number of entries of P. */
  public long entries() {
    return codes.byteSize() / Short.BYTES;
  }

  /** Sets table = Dx. The entries of the empty patterns must be zero, and stay so. */
  public void expand(MemorySegment x, MemorySegment table) {
    requireNative(x.isNative() && table.isNative());
    for (int k = empties, one = (int) Order.opaque(1); k < parents.length; k += one) {
      double term = value * x.get(DOUBLE, columns[k] * 8L);
      table.set(DOUBLE, k * 8L, table.get(DOUBLE, parents[k] * 8L) + term);
    }
  }

  /** Adds Dᵀ·table to {@code out}, and spoils the table. */
  public void collapse(MemorySegment table, MemorySegment out) {
    requireNative(table.isNative() && out.isNative());
    for (int k = parents.length - 1, one = (int) Order.opaque(1); k >= empties; k -= one) {
      double sum = table.get(DOUBLE, k * 8L);
      table.set(DOUBLE, parents[k] * 8L, table.get(DOUBLE, parents[k] * 8L) + sum);
      out.set(DOUBLE, columns[k] * 8L, out.get(DOUBLE, columns[k] * 8L) + value * sum);
    }
  }

  /** Sets a range of the products to that of P·table. */
  public void multiply(MemorySegment table, MemorySegment products, long from, long to) {
    for (long words = 0; words < codes.byteSize(); words += rows * 8) {
      gather(codes, words, table, products, from, to);
    }
  }

  /** Adds Σ yᵢ·(row i of P) over a range to the table. */
  public void accumulate(MemorySegment y, MemorySegment table, long from, long to) {
    for (long words = 0; words < codes.byteSize(); words += rows * 8) {
      scatter(codes, words, y, table, from, to);
    }
  }

  private static void gather(
      MemorySegment codes,
      long words,
      MemorySegment table,
      MemorySegment products,
      long from,
      long to) {
    requireNative(codes.isNative() && table.isNative() && products.isNative());
    for (long at = from * 8; at < to * 8; at += 8) {
      long word = codes.get(JAVA_LONG_UNALIGNED, words + at);
      double low =
          table.get(DOUBLE, (word & 0xffff) * 8) + table.get(DOUBLE, (word >>> 16 & 0xffff) * 8);
      double high =
          table.get(DOUBLE, (word >>> 32 & 0xffff) * 8) + table.get(DOUBLE, (word >>> 48) * 8);
      products.set(DOUBLE, at, words == 0 ? low + high : low + high + products.get(DOUBLE, at));
    }
  }

  private static void scatter(
      MemorySegment codes, long words, MemorySegment y, MemorySegment table, long from, long to) {
    requireNative(codes.isNative() && y.isNative() && table.isNative());
    for (long at = from * 8; at < to * 8; at += 8) {
      long word = codes.get(JAVA_LONG_UNALIGNED, words + at);
      double factor = y.get(DOUBLE, at);
      long first = (word & 0xffff) * 8;
      long second = (word >>> 16 & 0xffff) * 8;
      long third = (word >>> 32 & 0xffff) * 8;
      long fourth = (word >>> 48) * 8;
      table.set(DOUBLE, first, table.get(DOUBLE, first) + factor);
      table.set(DOUBLE, second, table.get(DOUBLE, second) + factor);
      table.set(DOUBLE, third, table.get(DOUBLE, third) + factor);
      table.set(DOUBLE, fourth, table.get(DOUBLE, fourth) + factor);
    }
  }
}
