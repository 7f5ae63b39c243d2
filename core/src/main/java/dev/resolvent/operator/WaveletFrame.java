package dev.resolvent.operator;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * Synthesis in the undecimated Daubechies frame, on a periodic grid. For an open boundary that grid
 * is so much larger than the picture that no wavelet touches two opposite edges by going round.
 */
final class WaveletFrame extends ScratchMap {
  private static final int MOST_LEVELS = 10;
  private static final double ROOT = Math.sqrt(3);
  private static final double[] LOW = {
    (1 + ROOT) / 8, (3 + ROOT) / 8, (3 - ROOT) / 8, (1 - ROOT) / 8
  };
  private static final double[] HIGH = {LOW[3], -LOW[2], LOW[1], -LOW[0]};

  private final Grid picture;
  private final Grid grid;
  private final int levels;

  private WaveletFrame(Grid picture, Grid grid, int levels) {
    super((3 * levels + 1) * grid.size(), picture.size());
    this.picture = picture;
    this.grid = grid;
    this.levels = levels;
  }

  static WaveletFrame of(Grid picture, int levels) {
    if (Checks.atLeastOne("levels", levels) > MOST_LEVELS) {
      throw new IllegalArgumentException(
          "levels must be at most " + MOST_LEVELS + ", but is " + levels);
    }
    int margin = picture.wraps() ? 0 : 3 * ((1 << levels) - 1);
    var grid = new Grid(picture.rows() + margin, picture.columns() + margin, Boundary.PERIODIC);
    return new WaveletFrame(picture, grid, levels);
  }

  @Override
  public double normBound() {
    return 1;
  }

  @Override
  public LinearMap bind(Workspace workspace) {
    Level[] all = new Level[levels];
    for (int level = 0; level < levels; level++) {
      all[level] = new Level(level, workspace);
    }
    // The smooth picture that enters level ℓ is in smooth[ℓ mod 2].
    Vec[] smooth = {workspace.vector(grid.size()), workspace.vector(grid.size())};
    long rest = inputSize() - grid.size();
    return bound(
        (x, out) -> {
          smooth[levels % 2].copyFrom(x, rest, 0, grid.size());
          for (int level = levels - 1; level >= 0; level--) {
            all[level].synthesise(x, smooth[1 - level % 2], smooth[level % 2]);
          }
          copyPicture(smooth[0], grid.columns(), out, picture.columns());
        },
        (u, out) -> {
          smooth[0].fill(0);
          copyPicture(u, picture.columns(), smooth[0], grid.columns());
          for (int level = 0; level < levels; level++) {
            all[level].analyse(smooth[level % 2], out, smooth[1 - level % 2]);
          }
          out.copyFrom(smooth[levels % 2], 0, rest, grid.size());
        });
  }

  private void copyPicture(Vec from, long fromStride, Vec to, long toStride) {
    for (int row = 0; row < picture.rows(); row++) {
      to.copyFrom(from, row * fromStride, row * toStride, picture.columns());
    }
  }

  /** One level. Its bands are named by the vertical filter and then the horizontal one. */
  private final class Level {
    private final Filter low;
    private final Filter high;
    private final Filter lowBack;
    private final Filter highBack;
    private final long lowHigh;
    private final long highLow;
    private final long highHigh;
    private final Line line;

    Level(int level, Workspace workspace) {
      long[] offsets = {0, -1L << level, -2L << level, -3L << level};
      low = new Filter(offsets, LOW);
      high = new Filter(offsets, HIGH);
      lowBack = low.reversed();
      highBack = high.reversed();
      lowHigh = 3L * level * grid.size();
      highLow = lowHigh + grid.size();
      highHigh = highLow + grid.size();
      line = new Line(grid, offsets.length, low.reach(), workspace);
    }

    void analyse(Vec fine, Vec bands, Vec coarse) {
      for (int row = 0; row < grid.rows(); row++) {
        line.gather(low, fine, 0, row, false);
        line.extend();
        line.emit(low, coarse, 0, row, false);
        line.emit(high, bands, lowHigh, row, false);
        line.gather(high, fine, 0, row, false);
        line.extend();
        line.emit(low, bands, highLow, row, false);
        line.emit(high, bands, highHigh, row, false);
      }
    }

    void synthesise(Vec bands, Vec coarse, Vec fine) {
      for (int row = 0; row < grid.rows(); row++) {
        line.gather(lowBack, coarse, 0, row, false);
        line.gather(highBack, bands, highLow, row, true);
        line.extend();
        line.emit(lowBack, fine, 0, row, false);
        line.gather(lowBack, bands, lowHigh, row, false);
        line.gather(highBack, bands, highHigh, row, true);
        line.extend();
        line.emit(highBack, fine, 0, row, true);
      }
    }
  }
}
