package dev.resolvent.method;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Products;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Bilinear;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Estimates a dense {@link Bilinear} F from a copy of the rows and columns whose coordinates have
 * lately been other than zero. The estimate is exact on those, and keeps the last known values
 * elsewhere. Every so often it asks for true evaluations, which let other coordinates enter.
 */
final class WorkingSet {
  /** A smaller matrix is read in the time of a step's other work. */
  private static final long FEWEST_ENTRIES = 1 << 16;

  /** The copy is square, as a game's supports are, and takes at most 32 MB. */
  private static final int LARGEST_ORDER = 2048;

  /** Plans have fixed shapes, so the copy is padded to one of this many orders. */
  private static final int ORDERS = 16;

  /** A coordinate stays in the set for so many steps after it was last other than zero. */
  private static final int MEMORY = 128;

  private static final int MOST_ESTIMATES = 96;

  /** After so many true evaluations, no stale value is left in a step or its certificate. */
  private static final int TRUE_IN_A_ROW = 3;

  /** The copy at one order, and its operands. */
  private record Square(DenseMatrix a, Products products, Vec x, Vec y, Vec ax, Vec aty) {}

  private final DenseMatrix a;
  private final int columns;
  private final Square[] squares = new Square[ORDERS];
  private final long[] lastSeen;
  private final boolean[] isMember;
  private final int[] members;
  private @Nullable Square square;
  private int memberColumns;
  private int memberCount;
  private long clock;
  private long builtAt;
  private boolean outgrown;

  /** Counts up from −TRUE_IN_A_ROW: the estimates since the last true evaluation. */
  private int phase;

  private WorkingSet(Driver driver, DenseMatrix a) {
    this.a = a;
    columns = (int) a.columns();
    long half = (long) Math.sqrt((double) (a.rows() * a.columns()) / 2);
    long most = Math.min(Math.min(half, LARGEST_ORDER), Math.min(a.rows(), a.columns()) + 8);
    Vec storage = driver.workspace().vector(most * most);
    for (int k = 0; k < ORDERS; k++) {
      long order = (most * (k + 1) / ORDERS) & -8;
      DenseMatrix copy = DenseMatrix.wrap(storage.segment(), order, order, order);
      squares[k] =
          new Square(
              copy,
              Products.of(copy, driver.workspace()),
              driver.workspace().vector(order),
              driver.workspace().vector(order),
              driver.workspace().vector(order),
              driver.workspace().vector(order));
    }
    lastSeen = new long[columns + (int) a.rows()];
    isMember = new boolean[lastSeen.length];
    members = new int[lastSeen.length];
  }

  /** Returns a working set for the driver's F, or null if none could pay. */
  static @Nullable WorkingSet of(Driver driver) {
    return driver.operator() instanceof Bilinear f
            && f.isKnownMonotone()
            && f.matrix() instanceof DenseMatrix a
            && a.rows() * a.columns() >= FEWEST_ENTRIES
            && a.rows() + a.columns() <= 64 * LARGEST_ORDER
        ? new WorkingSet(driver, a)
        : null;
  }

  /** Begins with every coordinate in the set, and so without a copy. */
  void clear() {
    Arrays.fill(lastSeen, 0);
    clock = 0;
    builtAt = 0;
    square = null;
    phase = 0;
  }

  /** Tells whether the last trial's certificate owes nothing to an estimate. */
  boolean isSettled() {
    return phase == 0;
  }

  /** Writes the estimate at a point, given F at the last one, unless a true evaluation is due. */
  boolean estimate(Vec point, Vec last, Vec out) {
    clock++;
    for (int i = 0; i < lastSeen.length; i++) {
      if (point.get(i) != 0) {
        lastSeen[i] = clock;
        outgrown |= !isMember[i];
      }
    }
    if (phase > 0 && (outgrown || phase == MOST_ESTIMATES)) {
      phase = -TRUE_IN_A_ROW;
    }
    if (phase == 0 && ((outgrown && square != null) || clock - builtAt > MEMORY)) {
      build();
    }
    Square copy = square;
    if (phase < 0 || copy == null) {
      phase = Math.min(phase + 1, 0);
      return false;
    }
    phase++;
    multiply(copy, point, last, out);
    return true;
  }

  private void multiply(Square copy, Vec point, Vec last, Vec out) {
    for (int k = 0; k < memberCount; k++) {
      (k < memberColumns ? copy.x : copy.y).set(place(k), point.get(members[k]));
    }
    copy.products.multiplyBoth(copy.x, copy.ax, copy.y, copy.aty);
    out.copyFrom(last);
    for (int k = 0; k < memberCount; k++) {
      out.set(members[k], k < memberColumns ? copy.aty.get(k) : -copy.ax.get(place(k)));
    }
  }

  private int place(int member) {
    return member < memberColumns ? member : member - memberColumns;
  }

  /** Chooses the members, and copies their entries if some order holds them. */
  private void build() {
    builtAt = clock;
    outgrown = false;
    memberCount = 0;
    for (int i = 0; i < lastSeen.length; i++) {
      isMember[i] = clock - lastSeen[i] <= MEMORY;
      if (isMember[i]) {
        members[memberCount++] = i;
      }
      memberColumns = i < columns ? memberCount : memberColumns;
    }
    Square fitting = null;
    int needed = Math.max(memberColumns, memberCount - memberColumns);
    for (int k = ORDERS - 1; k >= 0 && squares[k].x.size() >= needed; k--) {
      fitting = squares[k];
    }
    square = fitting;
    if (fitting != null) {
      // The padding keeps old entries, which are finite and meet only these zeros.
      fitting.x.fill(0);
      fitting.y.fill(0);
      for (int row = memberColumns; row < memberCount; row++) {
        for (int k = 0; k < memberColumns; k++) {
          fitting.a.set(place(row), k, a.get(members[row] - columns, members[k]));
        }
      }
    }
  }
}
