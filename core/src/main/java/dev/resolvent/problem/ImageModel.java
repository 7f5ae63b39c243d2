package dev.resolvent.problem;

import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Boundary;
import dev.resolvent.operator.LinearMap;
import dev.resolvent.operator.LinearMaps;
import java.lang.foreign.Arena;
import org.jspecify.annotations.Nullable;

/**
 * The data and the maps of a {@link Reconstruction}.
 *
 * @param observed z, with zeros where a pixel is hidden
 * @param mask null if no pixel is hidden
 * @param blur σ in pixels, or 0
 */
record ImageModel(
    int rows,
    int columns,
    Boundary boundary,
    Vec observed,
    @Nullable Vec mask,
    Range range,
    double blur,
    double mu,
    int levels,
    double nu) {

  /** The least and the greatest of the seen pixels. */
  record Range(double least, double most) {
    static Range of(Vec z, @Nullable Vec mask) {
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (long i = 0; i < z.size(); i++) {
        if (mask == null || mask.get(i) > 0) {
          least = Math.min(least, z.get(i));
          most = Math.max(most, z.get(i));
        }
      }
      return new Range(least, most);
    }
  }

  long pixels() {
    return observed.size();
  }

  /** Returns the size of x. */
  long variables() {
    return mu > 0 ? frame().inputSize() : pixels();
  }

  /** Tells whether x is the picture, and the misfit a sum over its pixels. */
  boolean isPixelwise() {
    return mu == 0 && blur == 0;
  }

  /** Returns D. */
  LinearMap differences() {
    return LinearMaps.differences(rows, columns, boundary);
  }

  /** Returns W. */
  LinearMap frame() {
    return mu > 0
        ? LinearMaps.wavelets(rows, columns, levels, boundary)
        : LinearMaps.identity(pixels(), 1);
  }

  /** Returns a map of the picture as one of x. */
  LinearMap onVariables(LinearMap map) {
    return mu > 0 ? map.after(frame()) : map;
  }

  /** Returns R. */
  LinearMap degradation() {
    if (blur == 0) {
      return mask == null ? LinearMaps.identity(pixels(), 1) : LinearMaps.diagonal(mask);
    }
    LinearMap blurring = LinearMaps.gaussianBlur(rows, columns, blur, boundary);
    return mask == null ? blurring : LinearMaps.diagonal(mask).after(blurring);
  }

  /**
   * Bounds ‖DᵀD + weight·RᵀR‖. The differences and the blur have the same eigenvectors, and each is
   * small where the other is large, so this is well below the sum of the two norms.
   */
  double jointSquare(double weight) {
    double[] vertical = blurSquares(rows);
    double[] horizontal = blurSquares(columns);
    double[] across = new double[horizontal.length];
    for (int j = 0; j < across.length; j++) {
      across[j] = differenceSquare(j, columns);
    }
    double largest = 0;
    for (int i = 0; i < vertical.length; i++) {
      double down = differenceSquare(i, rows);
      for (int j = 0; j < across.length; j++) {
        largest = Math.max(largest, down + across[j] + weight * vertical[i] * horizontal[j]);
      }
    }
    return largest * (1 + 1e-12);
  }

  /** An open axis is half of a periodic one that is mirrored. */
  private int period(int length) {
    return boundary == Boundary.PERIODIC ? length : Math.multiplyExact(2, length);
  }

  private double differenceSquare(int frequency, int length) {
    return 2 - 2 * StrictMath.cos(2 * Math.PI * frequency / period(length));
  }

  /** Returns the squared eigenvalues of the blur along an axis, by frequency. */
  private double[] blurSquares(int length) {
    int period = period(length);
    double[] values = new double[period / 2 + 1];
    try (Arena arena = Arena.ofConfined()) {
      Vec impulse = Vec.allocate(arena, period);
      impulse.set(0, 1);
      Vec response = impulse;
      if (blur > 0) {
        response = Vec.allocate(arena, period);
        LinearMaps.gaussianBlur(1, period, blur, Boundary.PERIODIC).apply(impulse, response);
      }
      for (long i = 0; i < period; i++) {
        for (int k = 0; response.get(i) != 0 && k < values.length; k++) {
          values[k] += response.get(i) * StrictMath.cos(2 * Math.PI * (i * k % period) / period);
        }
      }
    }
    for (int k = 0; k < values.length; k++) {
      values[k] *= values[k];
    }
    return values;
  }
}
