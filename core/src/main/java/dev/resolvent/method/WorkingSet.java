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
  private static final int ORDERS = 32;

  /** A coordinate stays in the set for so many steps after it was last other than zero. */
  private static final int MEMORY = 64;

  /** A new copy has room for at least so many coordinates to enter. */
  private static final int SPARE = 4;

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
  private final int[] memberColumns;
  private final int[] memberRows;
  private @Nullable Square square;
  private int width;
  private int height;
  private long clock;
  private long builtAt;

  /** Counts up from −TRUE_IN_A_ROW: the estimates since the last true evaluation. */
  private int phase;

  private WorkingSet(Driver driver, DenseMatrix a) {
    this.a = a;
    columns = (int) a.columns();
    long half = (long) Math.sqrt((double) (a.rows() * a.columns()) / 2);
    long most =
        Math.min(Math.min(half, LARGEST_ORDER), Math.min(a.rows(), a.columns()) + 8 + SPARE);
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
    memberColumns = new int[(int) most];
    memberRows = new int[(int) most];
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
        admit(i);
      }
    }
    if (phase > 0 && (square == null || phase == MOST_ESTIMATES)) {
      phase = -TRUE_IN_A_ROW;
    }
    if (phase == 0 && clock - builtAt > (square == null ? MEMORY / 2 : 4 * MEMORY)) {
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
    for (int k = 0; k < width; k++) {
      copy.x.set(k, point.get(memberColumns[k]));
    }
    for (int k = 0; k < height; k++) {
      copy.y.set(k, point.get(columns + memberRows[k]));
    }
    copy.products.multiplyBoth(copy.x, copy.ax, copy.y, copy.aty);
    out.copyFrom(last);
    for (int k = 0; k < width; k++) {
      out.set(memberColumns[k], copy.aty.get(k));
    }
    for (int k = 0; k < height; k++) {
      out.set(columns + memberRows[k], -copy.ax.get(k));
    }
  }

  /** Makes the copy anew, at the least order that holds the recent coordinates, if one does. */
  private void build() {
    builtAt = clock;
    int recentColumns = 0;
    int recentRows = 0;
    for (int i = 0; i < lastSeen.length; i++) {
      recentColumns += i < columns && isRecent(i) ? 1 : 0;
      recentRows += i >= columns && isRecent(i) ? 1 : 0;
    }
    int needed = Math.max(recentColumns, recentRows) + SPARE;
    Square fitting = null;
    for (int k = ORDERS - 1; k >= 0 && squares[k].x.size() >= needed; k--) {
      fitting = squares[k];
    }
    square = fitting;
    if (fitting != null) {
      // The padding keeps old entries, which are finite and meet only these zeros.
      fitting.x.fill(0);
      fitting.y.fill(0);
      Arrays.fill(isMember, false);
      width = 0;
      height = 0;
      for (int i = 0; i < lastSeen.length; i++) {
        if (isRecent(i)) {
          admit(i);
        }
      }
    }
  }

  private boolean isRecent(int i) {
    return clock - lastSeen[i] <= MEMORY;
  }

  /** Copies a new coordinate's column or row into the padding, or drops a copy that has none. */
  private void admit(int i) {
    Square copy = square;
    if (copy == null || isMember[i]) {
      return;
    }
    isMember[i] = true;
    if ((i < columns ? width : height) == copy.x.size()) {
      square = null;
    } else if (i < columns) {
      for (int k = 0; k < height; k++) {
        copy.a.set(k, width, a.get(memberRows[k], i));
      }
      memberColumns[width++] = i;
    } else {
      for (int k = 0; k < width; k++) {
        copy.a.set(height, k, a.get(i - columns, memberColumns[k]));
      }
      memberRows[height++] = i - columns;
    }
  }
}
