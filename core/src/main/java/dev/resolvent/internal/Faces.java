package dev.resolvent.internal;

import dev.resolvent.offheap.Vec;
import org.jspecify.annotations.Nullable;

/** A box or a simplex: a set whose faces hold some coordinates fixed, and let the others move. */
public interface Faces {
  /** Tells whether a coordinate may move both ways on the face that x lies on. */
  boolean isFree(Vec x, int index);

  /** Tells whether the coordinates that move must keep their sum. */
  default boolean keepsSum() {
    return false;
  }

  /** A resolvent that may be the projection on such a set. */
  interface Source {
    /** Returns the set, or null if this is no such projection. */
    @Nullable Faces faces();
  }
}
