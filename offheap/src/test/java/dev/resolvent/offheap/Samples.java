package dev.resolvent.offheap;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/** Seeded matrices and vectors. With whole numbers, every order of summation is exact. */
final class Samples {
  final Arena arena = Arena.ofAuto();
  private final SplittableRandom random = new SplittableRandom(3);
  final DoubleSupplier whole = () -> random.nextInt(-3, 4);
  final DoubleSupplier real = random::nextGaussian;

  DenseMatrix dense(long rows, long columns, DoubleSupplier entries) {
    DenseMatrix a = DenseMatrix.allocate(arena, rows, columns);
    for (long i = 0; i < rows; i++) {
      a.row(i).copyFrom(vector(columns, entries));
    }
    return a;
  }

  Vec vector(long size, DoubleSupplier entries) {
    Vec v = Vec.allocate(arena, size);
    for (long i = 0; i < size; i++) {
      v.set(i, entries.getAsDouble());
    }
    return v;
  }

  /** Leaves out two entries in three. */
  DoubleSupplier thinned(DoubleSupplier entries) {
    return () -> random.nextInt(3) == 0 ? entries.getAsDouble() : 0;
  }

  /** Indicators of so many categories with three levels each; a fourth has no column. */
  DenseMatrix indicators(long rows, int categories) {
    DenseMatrix a = DenseMatrix.allocate(arena, rows, 3L * categories);
    for (long i = 0; i < rows; i++) {
      for (int k = 0; k < categories; k++) {
        int level = random.nextInt(10) == 0 ? random.nextInt(4) : 0;
        if (level < 3) {
          a.set(i, 3L * k + level, 2);
        }
      }
    }
    return a;
  }

  DenseMatrix symmetric(long order, DoubleSupplier entries) {
    DenseMatrix a = dense(order, order, entries);
    for (long i = 0; i < order; i++) {
      for (long j = 0; j < i; j++) {
        a.set(i, j, a.get(j, i));
      }
    }
    return a;
  }

  /** Returns a copy in a mapped file, with NaN between the rows. */
  static DenseMatrix mapped(DenseMatrix a, Path folder, Arena arena) throws IOException {
    long stride = a.columns() + 3;
    try (var file = FileChannel.open(folder.resolve("matrix"), CREATE_NEW, READ, WRITE)) {
      MemorySegment entries =
          file.map(FileChannel.MapMode.READ_WRITE, 0, a.rows() * stride * 8, arena);
      Vec.wrap(entries).fill(Double.NaN);
      DenseMatrix copy = DenseMatrix.wrap(entries, a.rows(), a.columns(), stride);
      for (long i = 0; i < a.rows(); i++) {
        copy.row(i).copyFrom(a.row(i));
      }
      return copy;
    }
  }

  /** Returns the matrix as it is, in compressed rows, and in compressed columns. */
  List<Matrix> storages(DenseMatrix a) {
    SparseMatrix sparse = SparseMatrix.of(arena, a.rows(), a.columns(), a::forEachNonzero);
    return List.of(a, sparse, sparse.byColumns(arena));
  }
}
