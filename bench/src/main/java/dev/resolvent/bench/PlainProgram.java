package dev.resolvent.bench;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The program that every side is given and the judge reads: min ½xᵀQx + cᵀx + constant with lower ≤
 * x ≤ upper, rowLower ≤ Ax ≤ rowUpper and Gx + offset in the cones. A missing bound is infinite.
 *
 * @param q all of the symmetric matrix
 * @param a the rows of A, and below them those of G
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and every peer takes arrays
record PlainProgram(
    double[] c,
    Triplets q,
    double constant,
    double[] lower,
    double[] upper,
    Triplets a,
    double[] rowLower,
    double[] rowUpper,
    double[] offset,
    List<PlainCone> cones) {

  int variables() {
    return c.length;
  }

  /** Returns the number of rows of A. */
  int rows() {
    return rowLower.length;
  }

  /** Returns the number of rows of A and G. */
  int constraints() {
    return rowLower.length + offset.length;
  }

  /** Writes the components in order as arrays of big-endian doubles, each after its length. */
  @SuppressWarnings("EnumOrdinal") // the file lasts for one run
  void write(Path file) throws IOException {
    double[] kinds =
        cones.stream()
            .flatMapToDouble(k -> DoubleStream.of(k.kind().ordinal(), k.size(), k.alpha()))
            .toArray();
    try (var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      write(out, c, doubles(q.row()), doubles(q.column()), q.value(), new double[] {constant});
      write(out, lower, upper, doubles(a.row()), doubles(a.column()), a.value());
      write(out, rowLower, rowUpper, offset, kinds);
    }
  }

  static PlainProgram read(Path file) throws IOException {
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      return new PlainProgram(
          array(in),
          triplets(in),
          array(in)[0],
          array(in),
          array(in),
          triplets(in),
          array(in),
          array(in),
          array(in),
          cones(array(in)));
    }
  }

  private static void write(DataOutputStream out, double[]... arrays) throws IOException {
    for (double[] array : arrays) {
      out.writeDouble(array.length);
      for (double value : array) {
        out.writeDouble(value);
      }
    }
  }

  private static double[] array(DataInputStream in) throws IOException {
    double[] array = new double[(int) in.readDouble()];
    for (int i = 0; i < array.length; i++) {
      array[i] = in.readDouble();
    }
    return array;
  }

  private static Triplets triplets(DataInputStream in) throws IOException {
    return new Triplets(ints(array(in)), ints(array(in)), array(in));
  }

  @SuppressWarnings("EnumOrdinal")
  private static List<PlainCone> cones(double[] kinds) {
    List<PlainCone> cones = new ArrayList<>();
    for (int at = 0; at < kinds.length; at += 3) {
      PlainCone.Kind kind = PlainCone.Kind.values()[(int) kinds[at]];
      cones.add(new PlainCone(kind, (int) kinds[at + 1], kinds[at + 2]));
    }
    return cones;
  }

  private static double[] doubles(int[] values) {
    return IntStream.of(values).asDoubleStream().toArray();
  }

  private static int[] ints(double[] values) {
    return DoubleStream.of(values).mapToInt(value -> (int) value).toArray();
  }
}
