package dev.resolvent.program;

import dev.resolvent.factor.SparseLdl;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import org.jspecify.annotations.Nullable;

/**
 * Tests a symmetric matrix for positive semidefiniteness, once its diagonal is scaled to 1. A
 * factorisation decides; where that would be too large, a Lanczos search for negative curvature
 * stands in for it.
 */
public final class Convexity {
  /** Files often hold six digits. What rounding to those can explain is let pass. */
  private static final double PRINTED = 5e-6;

  private static final double MOST_FLOPS = 2e10;
  private static final int LANCZOS_STEPS = 300;

  private final Lines q;
  private final Vec scale;
  private final @Nullable SparseLdl factor;
  private final @Nullable Lanczos search;
  private double widestRow;

  Convexity(Arena arena, Lines q) {
    this.q = q;
    scale = Vec.allocate(arena, q.count);
    int[] starts = new int[q.count + 1];
    int[] rows = new int[q.entries + q.count];
    for (int j = 0, at = 0; j < q.count; j++) {
      for (int k = q.start(j); k < q.start(j + 1) && q.place(k) < j; k++) {
        rows[at++] = q.place(k);
      }
      rows[at++] = j;
      starts[j + 1] = at;
    }
    boolean diagonal = starts[q.count] == q.count;
    long room = 10L * rows.length + 5_000_000;
    factor =
        diagonal
            ? null
            : SparseLdl.analyse(arena, q.count, q.count, starts, rows, MOST_FLOPS, room);
    search = diagonal || factor != null ? null : searchIn(arena);
  }

  /** Throws an {@link IllegalArgumentException} that uses the name, unless ½xᵀQx is convex. */
  public static void require(String name, Matrix q) {
    q.requireFinite(name);
    q.requireSymmetric(name);
    int order = Math.toIntExact(q.rows());
    try (Arena arena = Arena.ofConfined()) {
      if (!new Convexity(arena, Lines.of(arena, order, order, q::forEachNonzero)).holds()) {
        throw new IllegalArgumentException(name + " is not positive semidefinite, so not convex");
      }
    }
  }

  private Lanczos searchIn(Arena arena) {
    Vec scaled = Vec.allocate(arena, q.count);
    return new Lanczos(
        arena,
        q.count,
        LANCZOS_STEPS,
        (x, out) -> {
          scaled.setWeighted(scale, x);
          q.multiply(scaled, out);
          out.setWeighted(scale, out);
          out.setScaled(-1, out);
        });
  }

  /** Tests the values that the matrix has now. It allocates nothing. */
  boolean holds() {
    for (int j = 0; j < q.count; j++) {
      int at = q.position(j, j);
      double diagonal = at < 0 ? 0 : q.value(at);
      if (diagonal <= 0 && q.largest(j) > 0) {
        return false;
      }
      scale.set(j, diagonal > 0 ? 1 / Math.sqrt(diagonal) : 0);
    }
    widestRow = 0;
    for (int j = 0; j < q.count; j++) {
      widestRow = Math.max(widestRow, rowSum(j));
    }
    if (widestRow <= 2) {
      return true; // the diagonal dominates
    }
    if (factor != null) {
      return factorises(factor);
    }
    return widestRow <= q.count + 1 && (search == null || !findsDescent(search));
  }

  private double rowSum(int j) {
    return scale.get(j) * q.terms(j, scale, 0);
  }

  private boolean factorises(SparseLdl factor) {
    Vec values = factor.values();
    for (int j = 0, at = 0; j < q.count; j++) {
      for (int k = q.start(j); k < q.start(j + 1) && q.place(k) < j; k++) {
        values.set(at++, scale.get(j) * q.value(k) * scale.get(q.place(k)));
      }
      values.set(at++, 1 + PRINTED * rowSum(j));
    }
    return factor.factor() == 0;
  }

  private boolean findsDescent(Lanczos search) {
    search.restart();
    while (search.step()) {}
    return search.reaches(PRINTED * widestRow);
  }
}
