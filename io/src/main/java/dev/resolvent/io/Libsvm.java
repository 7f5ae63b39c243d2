package dev.resolvent.io;

import static dev.resolvent.io.InputException.quote;

import dev.resolvent.io.DataOptions.IndexBase;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** Reads LIBSVM text: a target and then index:value pairs, in any order, on each line. */
final class Libsvm {
  /** Receives the rows. */
  interface Rows {
    /** Tells whether a line that starts with a pair is an error. If not, its target is empty. */
    boolean needsTargets();

    /** Judges a value that is no finite number: returns if it is a gap that may be, or throws. */
    void requireGap(double parsed, Cell cell) throws InputException;

    /** Takes a row. Its pairs are sorted, and so many of them are NaN. */
    void add(double target, Cell cell, Pairs pairs, int gaps) throws InputException;
  }

  static final String NO_MATRIX =
      "this is a LIBSVM data set; a matrix is delimited text or Matrix Market";

  private static final Pattern PAIR = Pattern.compile("(qid|[-+]?\\d+):[^:;]*");
  private static final Pattern DATE = Pattern.compile("\\d[-/.]\\d+[-/.]\\d");
  private static final long LARGEST_INDEX = Integer.MAX_VALUE - 1;

  private final Lines lines;
  private final DataOptions options;
  private final Rows rows;
  private final List<String> notes;
  private final Cells cells;
  private final Pairs pairs = new Pairs();
  private final Cell targetCell;
  private int targetFrom;
  private int targetTo;
  private long largestIndex = -1;
  private long lineOfLargest;
  private boolean sawZero;

  Libsvm(Lines lines, DataOptions options, Rows rows, List<String> notes) {
    this.lines = lines;
    this.options = options;
    this.rows = rows;
    cells = new Cells(lines, Cells.BLANKS, false);
    this.notes = notes;
    targetCell =
        new Cell(
            () -> lines.text(targetFrom, targetTo), cause -> lines.error("the target: " + cause));
  }

  /** Tells whether most of the first lines with several cells have a target and then a pair. */
  static boolean recognises(Lines lines) throws InputException {
    lines.rewind();
    var cells = new Cells(lines, Cells.BLANKS, false);
    var pairs = new Pairs();
    int paired = 0;
    int begun = 0;
    int all = 0;
    for (int seen = 0; !lines.sampledEnough(seen) && cells.next(); seen++) {
      int count = cellsBeforeComment(cells);
      if (count > 1 && beginsPlainly(lines.bytes(), cells, count, pairs)) {
        paired++;
        begun++;
        all++;
      } else if (count > 1 && !isTitle(cells)) {
        // A table may hold "2024-01-02 10:30" or "Mon 10:30,5", but no two pairs in a row.
        boolean begins =
            !DATE.matcher(cells.text(0)).find() && PAIR.matcher(cells.text(1)).matches();
        boolean goesOn =
            count == 2 ? !cells.text(1).contains(",") : PAIR.matcher(cells.text(2)).matches();
        paired += begins && goesOn ? 1 : 0;
        begun += begins ? 1 : 0;
        all++;
      }
    }
    return all == 1 ? begun == 1 : paired > 0 && 2 * paired >= all;
  }

  /** Spots a plain target and first pairs without the patterns, which are slow in a cold JVM. */
  private static boolean beginsPlainly(byte[] bytes, Cells cells, int count, Pairs pairs) {
    return !Double.isNaN(Decimals.parse(bytes, cells.start(0), cells.end(0), true))
        && pairs.parsePlain(bytes, cells.start(1), cells.end(Math.min(2, count - 1)));
  }

  void read() throws InputException {
    options.checkForLibsvm(lines, notes);
    lines.release();
    boolean begun = false;
    while (lines.next()) {
      if (readPlainRow()) {
        begun = true;
        continue;
      }
      cells.cut();
      int count = cellsBeforeComment(cells);
      if (!begun && count > 0 && isTitle(cells)) {
        notes.add(lines.note(cells.line(), "skipped as a title"));
      } else if (count > 0) {
        begun = true;
        readRow(count);
      }
    }
  }

  /** Returns the index of the first feature, once all is read. */
  int base() {
    return options.indexBase == IndexBase.ZERO || sawZero ? 0 : 1;
  }

  /** Returns the number of features, once all is read, unless they are too many to fit. */
  long columns() throws InputException {
    long columns = Math.max(0, largestIndex + 1 - base());
    double bytes = (double) columns * MemoryLimit.BYTES_PER_VARIABLE;
    MemoryLimit.require(bytes, lines, lineOfLargest, "a model with the index " + largestIndex);
    return columns;
  }

  /** Reads the line in one pass over its bytes if nothing is odd about it, or returns false. */
  private boolean readPlainRow() throws InputException {
    byte[] bytes = lines.bytes();
    targetFrom = lines.start();
    targetTo = Bytes.findAtMost(bytes, targetFrom, lines.end(), ' ');
    double target = Decimals.parse(bytes, targetFrom, targetTo, true);
    if (Double.isNaN(target) || !pairs.parsePlain(bytes, targetTo, lines.end())) {
      return false;
    }
    checkIndices();
    rows.add(target, targetCell, pairs, 0);
    return true;
  }

  private void readRow(int count) throws InputException {
    pairs.clear();
    int gaps = 0;
    boolean bare = !rows.needsTargets() && cells.text(0).contains(":");
    for (int cell = bare ? 0 : 1; cell < count; cell++) {
      if (!cells.startsWith(cell, 'q') || !cells.text(cell).startsWith("qid:")) {
        gaps += Double.isNaN(readPair(cell)) ? 1 : 0;
      }
    }
    checkIndices();
    if (!bare && cells.text(0).contains(":")) {
      throw cells.error(
          "the line starts with " + quote(cells.text(0)) + ", where the target should be");
    }
    targetFrom = cells.start(0);
    targetTo = bare ? targetFrom : cells.end(0);
    rows.add(bare ? Double.NaN : cells.number(0, NumberStyle.PLAIN), targetCell, pairs, gaps);
  }

  /** Adds a pair, and returns its value: NaN for a gap. */
  private double readPair(int cell) throws InputException {
    int end = cells.end(cell);
    int colon = cells.start(cell);
    while (colon < end && lines.bytes()[colon] != ':') {
      colon++;
    }
    if (colon >= end - 1) {
      throw cells.error(quote(cells.text(cell)) + " is not index:value; is the line cut off?");
    }
    int index = index(cell, colon);
    int from = colon + 1;
    double value = NumberStyle.PLAIN.parse(lines, from, end);
    if (!Double.isFinite(value)) {
      rows.requireGap(
          value,
          new Cell(
              () -> lines.text(from, end), cause -> cells.error("index " + index + ": " + cause)));
    }
    pairs.add(index, value);
    return value;
  }

  private int index(int cell, int colon) throws InputException {
    double index = NumberStyle.PLAIN.parse(lines, cells.start(cell), colon);
    if (!(index >= 0 && index <= LARGEST_INDEX && index == Math.rint(index))) {
      throw cells.error(
          "the index of "
              + quote(cells.text(cell))
              + " must be a whole number from 0 to "
              + LARGEST_INDEX);
    }
    return (int) index;
  }

  private void checkIndices() throws InputException {
    OptionalInt repeated = pairs.sort();
    if (pairs.hasZero() && options.indexBase == IndexBase.ONE) {
      throw lines.error("index 0 cannot occur in a file that is read as one-based");
    }
    if (repeated.isPresent()) {
      throw lines.error("index " + repeated.getAsInt() + " occurs twice");
    }
    sawZero |= pairs.hasZero();
    if (pairs.largest() > largestIndex) {
      largestIndex = pairs.largest();
      lineOfLargest = lines.number();
    }
  }

  private static int cellsBeforeComment(Cells cells) {
    int count = 0;
    while (count < cells.count() && !cells.startsWith(count, '#')) {
      count++;
    }
    return count;
  }

  /** A title starts with a word that no pair follows. */
  private static boolean isTitle(Cells cells) {
    return CellKind.of(cells.text(0)) == CellKind.WORD
        && !PAIR.matcher(cells.text(0)).matches()
        && (cells.count() == 1 || !PAIR.matcher(cells.text(1)).matches());
  }
}
