package dev.resolvent.problem;

import dev.resolvent.internal.Sweep;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Boundary;
import dev.resolvent.simd.Kernel;
import dev.resolvent.simd.PixelRow;
import java.lang.foreign.MemorySegment;

/**
 * The {@link Sweep} of a pixelwise picture. It goes down the rows, and steps each row's duals as
 * soon as the pixels below them are done, so that all but the point stays in the first cache.
 */
final class PixelSweep implements Sweep {
  /** Below this ν, the square of a difference of pixels over ν could overflow. */
  private static final double LEAST_NU = 1e-40;

  private final PixelRow row = new PixelRow();
  private final int rows;
  private final int columns;
  private final long pixels;
  private final double nu;
  private final boolean masked;
  private final Vec even;
  private final Vec odd;
  private final Vec moves;
  private final Vec bothMoves;
  private double movedX;
  private double movedY;

  PixelSweep(ImageModel model, Workspace workspace) {
    rows = model.rows();
    columns = model.columns();
    pixels = model.pixels();
    nu = model.nu();
    even = workspace.vector(columns + 1L);
    odd = workspace.vector(columns + 1L);
    bothMoves = workspace.vector(2L * columns);
    moves = bothMoves.slice(0, columns);
    Vec weights = model.mask();
    masked = weights != null;
    if (weights == null) {
      weights = workspace.vector(columns);
      weights.fill(1);
    }
    row.weights = weights.segment();
    row.target = model.observed().segment();
    row.moves = moves.segment();
    row.horizontalMoves = bothMoves.slice(columns, columns).segment();
  }

  static boolean suits(ImageModel model) {
    return model.boundary() == Boundary.OPEN && model.nu() >= LEAST_NU;
  }

  @Override
  public void run(Vec z, double primalStep, double dualStep, double stretch, boolean measures) {
    MemorySegment point = z.segment();
    row.point = point;
    row.next = point;
    row.stretch = stretch;
    movedX = 0;
    movedY = 0;
    clearIdleDuals(z);
    double share = ImageForms.share(primalStep);
    for (int i = 0; i <= rows; i++) {
      // Below the last row it stands itself, and after the last column likewise: no difference.
      Vec lower = Math.min(i, rows - 1) % 2 == 0 ? even : odd;
      row.lower = lower.segment();
      if (i < rows) {
        moveTo(i);
        Kernel.PIXEL_STEP.active().image().pixelStep(row, primalStep, share, 0, columns);
        lower.set(columns, lower.get(columns - 1L));
        movedX = measures ? Math.hypot(movedX, moves.norm()) : 0;
      }
      if (i > 0) {
        moveTo(i - 1);
        Kernel.PAIR_STEP.active().image().pairStep(row, dualStep, nu, 0, columns);
        movedY = measures ? Math.hypot(movedY, bothMoves.norm()) : 0;
      }
      row.upper = row.lower;
    }
  }

  /**
   * The duals of differences that leave the picture have no effect, and are zero at some solution.
   * As zeros they serve for the missing neighbours of the first row and the first column.
   */
  private void clearIdleDuals(Vec z) {
    for (long at = 2 * pixels - columns; at < 2 * pixels; at++) {
      z.set(at, 0);
    }
    for (long at = 2 * pixels + columns - 1; at < 3 * pixels; at += columns) {
      z.set(at, 0);
    }
  }

  private void moveTo(int i) {
    row.pixelsAt = (long) i * columns;
    row.weightsAt = masked ? row.pixelsAt : 0;
    row.verticalAt = pixels + row.pixelsAt;
    row.aboveAt = (i == 0 ? 2 * pixels : row.verticalAt) - columns;
    row.horizontalAt = 2 * pixels + row.pixelsAt;
  }

  @Override
  public double movedX() {
    return movedX;
  }

  @Override
  public double movedY() {
    return movedY;
  }
}
