package dev.resolvent.operator;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;

/** A Gaussian blur. Its matrix is symmetric, with entries that sum to 1 in each row. */
final class GaussianBlur extends ScratchMap {
  /** In standard deviations. The weights beyond would sum to less than 1e-10. */
  private static final double REACH = 7;

  private final Grid grid;
  private final Filter vertical;
  private final Filter horizontal;

  GaussianBlur(Grid grid, double sigma) {
    super(grid.size(), grid.size());
    this.grid = grid;
    vertical = bell(sigma, grid.period(grid.rows()));
    horizontal = bell(sigma, grid.period(grid.columns()));
  }

  /** Each pixel of a period has one weight, by its distance the shorter way round. */
  private static Filter bell(double sigma, long period) {
    long reach = (long) (REACH * sigma);
    long[] offsets =
        LongStream.rangeClosed(-Math.min(reach, (period - 1) / 2), Math.min(reach, period / 2))
            .toArray();
    double[] weights =
        Arrays.stream(offsets)
            .mapToDouble(d -> StrictMath.exp(-(d / sigma) * (d / sigma) / 2))
            .toArray();
    double sum = Arrays.stream(weights).sum();
    return new Filter(offsets, Arrays.stream(weights).map(weight -> weight / sum).toArray());
  }

  @Override
  public double normBound() {
    return 1;
  }

  @Override
  public LinearMap bind(Workspace workspace) {
    var line = new Line(grid, vertical.weights.length, horizontal.reach(), workspace);
    BiConsumer<Vec, Vec> blur =
        (u, out) -> {
          for (int row = 0; row < grid.rows(); row++) {
            line.gather(vertical, u, 0, row, false);
            line.extend();
            line.emit(horizontal, out, 0, row, false);
          }
        };
    return bound(blur, blur);
  }
}
