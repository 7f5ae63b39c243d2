package dev.resolvent.simd;

import java.lang.foreign.MemorySegment;

/**
 * The operands of a primal-dual step of total variation on one row of a picture. A point holds the
 * pixels, and a vertical and a horizontal dual for each.
 */
public final class PixelRow {
  /** The point before the step. */
  public MemorySegment point = MemorySegment.NULL;

  /** Takes the point after the step, and may be the same. */
  public MemorySegment next = MemorySegment.NULL;

  /** The observed picture, indexed like the pixels. */
  public MemorySegment target = MemorySegment.NULL;

  /** The pixels' weights in the misfit. */
  public MemorySegment weights = MemorySegment.NULL;

  /** The extrapolated pixels of the row whose duals step, and one more. */
  public MemorySegment upper = MemorySegment.NULL;

  /** The extrapolated pixels of the row below that. A step of pixels writes them. */
  public MemorySegment lower = MemorySegment.NULL;

  /** Takes the unstretched moves of the pixels, or of the vertical duals. */
  public MemorySegment moves = MemorySegment.NULL;

  /** Takes those of the horizontal duals. */
  public MemorySegment horizontalMoves = MemorySegment.NULL;

  /** The index of the row's first pixel. */
  public long pixelsAt;

  /** The index of its first weight. */
  public long weightsAt;

  /** The index of its first vertical dual. */
  public long verticalAt;

  /** The index of the first vertical dual of the row above. */
  public long aboveAt;

  /** The index of its first horizontal dual. The entry before that is read too. */
  public long horizontalAt;

  /** The factor on each move. */
  public double stretch;

  /** Makes operands that are all still to be set. */
  public PixelRow() {}
}
