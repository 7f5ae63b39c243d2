package dev.resolvent.operator;

/** What the {@linkplain LinearMaps maps} on pictures do at the edges. */
public enum Boundary {
  /**
   * Nothing wraps round. A difference that leaves the picture is 0, a blur sees the picture
   * mirrored in its edges, and wavelets may reach beyond them.
   */
  OPEN,

  /** The first row follows the last, and the first column the last. */
  PERIODIC
}
