package dev.resolvent.offheap;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;

import dev.resolvent.simd.DenseRows;
import dev.resolvent.simd.Kernel;
import java.lang.foreign.MemorySegment;

/** Working matrices, and arithmetic on them that checks no shape. */
final class Scratch {
  private Scratch() {}

  static DenseRows matrix(Workspace workspace, long rows, long columns) {
    return DenseMatrix.allocate(workspace.arena(), rows, columns).storage();
  }

  static double get(DenseRows a, long row, long column) {
    return a.entries().get(JAVA_DOUBLE_UNALIGNED, a.offset(row, column));
  }

  static void set(DenseRows a, long row, long column, double value) {
    a.entries().set(JAVA_DOUBLE_UNALIGNED, a.offset(row, column), value);
  }

  /** Sets a row to a multiple of another, which may be itself. */
  static void scaleRow(double factor, DenseRows from, long row, DenseRows to, long place) {
    MemorySegment.copy(
        from.entries(), from.offset(row, 0), to.entries(), to.offset(place, 0), to.columns() * 8);
    if (factor != 1) {
      long start = place * to.stride();
      Kernel.SCALE
          .active()
          .level1()
          .scale(factor, to.entries(), to.entries(), start, start + to.columns());
    }
  }

  /** Sets a matrix to a multiple of another with the same layout, or of itself. */
  static void scale(double factor, DenseRows from, DenseRows to) {
    Kernel.SCALE
        .active()
        .level1()
        .scale(factor, from.entries(), to.entries(), 0, to.rows() * to.stride());
  }

  /** Returns the power of two that brings a size to between 1 and 2, or as near as a double can. */
  static double normaliser(double size) {
    return size == 0 ? 1 : Math.scalb(1.0, -Math.clamp(Math.getExponent(size), -1022, 1022));
  }
}
