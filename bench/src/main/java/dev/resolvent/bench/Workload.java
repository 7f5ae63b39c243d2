package dev.resolvent.bench;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * A sequence of quadratic programs, min ½xᵀQx + cᵀx, that differ only in c.
 *
 * @param terms c for each tick
 * @param simplex whether x must also add up to 1, with bounds of 0 and ∞
 * @param shift by how many places the last answer moves up to become a warm start
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and every peer takes arrays
record Workload(
    double[][] hessian, double[][] terms, double lower, double upper, boolean simplex, int shift)
    implements Sequence {

  @Override
  public int size() {
    return hessian.length;
  }

  @Override
  public int ticks() {
    return terms.length;
  }

  @Override
  public double[] term(int tick) {
    return terms[tick];
  }

  @Override
  public double error(int tick, double[] answer) {
    return Optimality.error(this, tick, answer);
  }

  @Override
  public boolean shifts() {
    return shift > 0;
  }

  /** Returns a feasible point to start from. */
  double[] centre() {
    return filled(simplex ? 1.0 / size() : (lower + upper) / 2);
  }

  double[] filled(double value) {
    double[] vector = new double[size()];
    Arrays.fill(vector, value);
    return vector;
  }

  /** Moves the entries of an answer up by the shift, and repeats its last ones. */
  void moveUp(double[] x) {
    System.arraycopy(x, shift, x, 0, x.length - shift);
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeBoolean(false);
    out.writeInt(size());
    out.writeInt(ticks());
    out.writeDouble(lower);
    out.writeDouble(upper);
    out.writeBoolean(simplex);
    out.writeInt(shift);
    writeRows(out, hessian);
    writeRows(out, terms);
  }

  static Workload read(DataInput in) throws IOException {
    int size = in.readInt();
    int ticks = in.readInt();
    double lower = in.readDouble();
    double upper = in.readDouble();
    boolean simplex = in.readBoolean();
    int shift = in.readInt();
    return new Workload(
        readRows(in, size, size), readRows(in, ticks, size), lower, upper, simplex, shift);
  }

  static void writeRows(DataOutput out, double[][] rows) throws IOException {
    for (double[] row : rows) {
      for (double value : row) {
        out.writeDouble(value);
      }
    }
  }

  static double[][] readRows(DataInput in, int count, int length) throws IOException {
    double[][] rows = new double[count][length];
    for (double[] row : rows) {
      for (int i = 0; i < length; i++) {
        row[i] = in.readDouble();
      }
    }
    return rows;
  }
}
