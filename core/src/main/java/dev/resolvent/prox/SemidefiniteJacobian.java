package dev.resolvent.prox;

import static dev.resolvent.prox.BoundCone.ROOT_HALF;
import static dev.resolvent.prox.BoundCone.get;
import static dev.resolvent.prox.BoundCone.set;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.MatrixProducts;
import dev.resolvent.offheap.MatrixProducts.Form;
import dev.resolvent.offheap.Workspace;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * The derivative of the projection on the semidefinite cone. With the eigenvectors in the rows of
 * V, it takes D to Vᵀ(Ω∘(VDVᵀ))V, where Ωᵢⱼ is the divided difference of max(λ, 0) at λᵢ and λⱼ.
 *
 * <p>Ω is zero between two negative eigenvalues, so only the k rows S of V that belong to positive
 * ones are needed on one side: the result is U + Uᵀ, with U = Sᵀ(W∘(SDVᵀ))V. That takes 4kn²
 * multiply-adds, and a quarter less for a sparse D. If the other eigenvalues are fewer, the same
 * formula on them gives what is to be taken from D.
 */
final class SemidefiniteJacobian {
  /** Up to this order, plain loops are quicker than packing for the product's kernel. */
  private static final int SMALL = 6;

  /** A direction is sparse if no more than one in so many of its entries is not zero. */
  private static final int SPARSE = 16;

  private final int order;
  private final long size;
  private final @Nullable MatrixProducts products;
  private final double[] values;
  private final Panel vectors;
  private final Panel weights;
  private final Panel square;
  private final Panel first;
  private final Panel second;
  private int side;

  /** The multiple of D in the result: 1 if the side is the negative one, and NaN if undefined. */
  private double ofDirection;

  /** A matrix with rows of the order's length, and a view of each number of its leading rows. */
  private static final class Panel {
    final MemorySegment entries;
    final long stride;
    final DenseMatrix[] top;

    Panel(int rows, int order, Workspace workspace) {
      stride = order <= SMALL ? order : DenseMatrix.strideFor(order);
      entries = workspace.vector(rows * stride).segment();
      top = new DenseMatrix[rows + 1];
      for (int k = 1; k <= rows; k++) {
        top[k] = DenseMatrix.wrap(entries, k, order, stride);
      }
    }

    double at(int row, int column) {
      return get(entries, row * stride + column);
    }

    void put(int row, int column, double value) {
      set(entries, row * stride + column, value);
    }
  }

  SemidefiniteJacobian(int order, Workspace workspace) {
    this.order = order;
    size = (long) order * (order + 1) / 2;
    products = order <= SMALL ? null : MatrixProducts.of(workspace);
    values = new double[order];
    vectors = new Panel(order, order, workspace);
    square = new Panel(order, order, workspace);
    weights = new Panel(order / 2, order, workspace);
    first = new Panel(order / 2, order, workspace);
    second = new Panel(order / 2, order, workspace);
  }

  void undefine() {
    side = 0;
    ofDirection = Double.NaN;
  }

  void define(Spectrum spectrum) {
    int positive = 0;
    for (double value : spectrum.values) {
      positive += value > 0 ? 1 : 0;
    }
    boolean ofPositive = 2 * positive <= order;
    side = ofPositive ? positive : order - positive;
    ofDirection = ofPositive ? 0 : 1;
    int inside = 0;
    int outside = side;
    for (int k = 0; k < order; k++) {
      int row = (spectrum.values[k] > 0) == ofPositive ? inside++ : outside++;
      values[row] = spectrum.values[k];
      for (int j = 0; j < order; j++) {
        vectors.put(row, j, spectrum.rows[k][j]);
      }
    }
    for (int i = 0; i < side; i++) {
      for (int j = 0; j < order; j++) {
        double weight = j < side ? 0.5 : values[i] / (values[i] - values[j]);
        weights.put(i, j, ofPositive ? weight : -weight);
      }
    }
  }

  void apply(MemorySegment direction, MemorySegment out) {
    if (side == 0) {
      for (long i = 0; i < size; i++) {
        set(out, i, ofDirection * get(direction, i));
      }
      return;
    }
    if (isSparse(direction)) {
      multiplySparse(direction);
    } else {
      unpack(direction);
      multiply(vectors, square, Form.PLAIN, first);
    }
    multiply(first, vectors, Form.TRANSPOSED, second);
    for (int i = 0; i < side; i++) {
      for (int j = 0; j < order; j++) {
        second.put(i, j, weights.at(i, j) * second.at(i, j));
      }
    }
    multiply(second, vectors, Form.PLAIN, first);
    spread();
    long at = 0;
    for (int j = 0; j < order; j++) {
      for (int i = j; i < order; i++, at++) {
        double entry = square.at(j, i) + square.at(i, j);
        set(out, at, ofDirection * get(direction, at) + (i == j ? 1 : 2 * ROOT_HALF) * entry);
      }
    }
  }

  private boolean isSparse(MemorySegment direction) {
    long allowed = size / SPARSE + 1;
    for (long i = 0; i < size && allowed >= 0; i++) {
      allowed -= get(direction, i) == 0 ? 0 : 1;
    }
    return allowed >= 0;
  }

  /** Sets first = SD. */
  private void multiplySparse(MemorySegment direction) {
    first.entries.fill((byte) 0);
    long at = 0;
    for (int j = 0; j < order; j++) {
      for (int i = j; i < order; i++) {
        double entry = (i == j ? 0.5 : ROOT_HALF) * get(direction, at++);
        for (int k = 0; entry != 0 && k < side; k++) {
          first.put(k, j, first.at(k, j) + entry * vectors.at(k, i));
          first.put(k, i, first.at(k, i) + entry * vectors.at(k, j));
        }
      }
    }
  }

  private void unpack(MemorySegment direction) {
    long at = 0;
    for (int j = 0; j < order; j++) {
      for (int i = j; i < order; i++) {
        double entry = (i == j ? 1 : ROOT_HALF) * get(direction, at++);
        square.put(j, i, entry);
        square.put(i, j, entry);
      }
    }
  }

  /** Sets the side's rows of c to those of a times the square b, in a form. */
  private void multiply(Panel a, Panel b, Form form, Panel c) {
    if (products != null) {
      products.update(1, a.top[side], Form.PLAIN, b.top[order], form, 0, c.top[side]);
      return;
    }
    for (int i = 0; i < side; i++) {
      for (int j = 0; j < order; j++) {
        double sum = 0;
        for (int k = 0; k < order; k++) {
          sum += a.at(i, k) * (form == Form.PLAIN ? b.at(k, j) : b.at(j, k));
        }
        c.put(i, j, sum);
      }
    }
  }

  /** Sets square = Sᵀ·first. */
  private void spread() {
    if (products != null) {
      products.update(
          1, vectors.top[side], Form.TRANSPOSED, first.top[side], Form.PLAIN, 0, square.top[order]);
      return;
    }
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        double sum = 0;
        for (int k = 0; k < side; k++) {
          sum += vectors.at(k, i) * first.at(k, j);
        }
        square.put(i, j, sum);
      }
    }
  }
}
