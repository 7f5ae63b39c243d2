package dev.resolvent.problem;

import dev.resolvent.offheap.Vec;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Heuristics for a {@link Reconstruction}: its noise, its default penalty and its start. */
final class ImageGuesses {
  /** The median of a standard normal variable's size. */
  private static final double NORMAL_MEDIAN = 0.6744897501960817;

  private static final int MOST_SAMPLES = 1 << 15;

  private ImageGuesses() {}

  /**
   * Estimates the noise's standard deviation, from the median size of the mixed differences a − b −
   * c + d over squares of four seen pixels. In a picture of one row or column it takes plain
   * differences. It is 0 if there are none.
   */
  static double noise(int rows, int columns, Vec z, @Nullable Vec mask) {
    long down = rows > 1 ? columns : 0;
    long right = columns > 1 ? 1 : 0;
    long end = z.size() - down - right;
    // An odd stride does not keep to the same columns of a picture whose width is a power of two.
    long stride = (long) ((mask == null ? end : mask.sum() / 4) / MOST_SAMPLES + 1) | 1;
    double[] sizes = new double[(int) (end / stride + 1)];
    int count = 0;
    for (long a = 0; a < end; a += stride) {
      long c = a + down;
      if (a % columns + right < columns
          && (mask == null
              || mask.get(a) * mask.get(a + right) * mask.get(c) * mask.get(c + right) > 0)) {
        sizes[count++] =
            down > 0 && right > 0
                ? Math.abs(z.get(a) - z.get(a + 1) - z.get(c) + z.get(c + 1)) / 2
                : Math.abs(z.get(a) - z.get(c + right)) / Math.sqrt(2);
      }
    }
    Arrays.sort(sizes, 0, count);
    return sizes[count / 2] / NORMAL_MEDIAN;
  }

  /** Returns the default ν, which grows with the picture's units. */
  static double penalty(double noise, ImageModel.Range seen, double blur) {
    double spread = seen.most() - seen.least();
    double range = spread > 0 ? spread : Math.max(Math.abs(seen.most()), 1);
    double relative = Math.max(noise / range, 0.002);
    return range * 4.5 * relative * Math.sqrt(relative) / (1 + 1.5 * blur);
  }

  /**
   * Gives each hidden pixel the mean of the seen ones in the smallest square about it that has any,
   * of a grid of squares whose sides are powers of two. Hidden pixels are 0 to begin with.
   */
  static void fill(int rows, int columns, double[] sums, double[] counts) {
    int halfColumns = (columns + 1) / 2;
    int halfRows = (rows + 1) / 2;
    double[] coarseSums = new double[halfRows * halfColumns];
    double[] coarseCounts = new double[coarseSums.length];
    for (int at = 0; at < sums.length; at++) {
      int above = at / columns / 2 * halfColumns + at % columns / 2;
      coarseSums[above] += sums[at];
      coarseCounts[above] += counts[at];
    }
    if (sums.length > 1) {
      fill(halfRows, halfColumns, coarseSums, coarseCounts);
    }
    for (int at = 0; at < sums.length; at++) {
      int above = at / columns / 2 * halfColumns + at % columns / 2;
      sums[at] = counts[at] > 0 ? sums[at] / counts[at] : coarseSums[above];
    }
  }
}
