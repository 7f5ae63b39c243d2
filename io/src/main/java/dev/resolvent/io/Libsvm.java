package dev.resolvent.io;

import static dev.resolvent.io.InputException.quote;

import dev.resolvent.io.DataOptions.IndexBase;
import dev.resolvent.offheap.Matrix.EntryVisitor;
import java.lang.foreign.Arena;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads LIBSVM text: a target and then index:value pairs, in any order, on each line. */
final class Libsvm {
  private static final Pattern PAIR = Pattern.compile("(qid|[-+]?\\d+):[^:;]*");
  private static final Pattern DATE = Pattern.compile("\\d[-/.]\\d+[-/.]\\d");
  private static final long LARGEST_INDEX = Integer.MAX_VALUE - 1;

  private final Lines lines;
  private final DataOptions options;
  private final DataRows rows;
  private final Cells cells;

  /** Index and value in turn. */
  private final Spool pairs;

  private final Spool rowEnds;
  private long largestIndex = -1;
  private long lineOfLargest;
  private boolean sawZero;

  Libsvm(Lines lines, DataOptions options, DataRows rows, Arena scratch) {
    this.lines = lines;
    this.options = options;
    this.rows = rows;
    cells = new Cells(lines, Cells.BLANKS, false);
    pairs = new Spool(lines, scratch);
    rowEnds = new Spool(lines, scratch);
  }

  /** Tells whether most of the first lines with several cells have a target and then a pair. */
  static boolean recognises(Lines lines) throws InputException {
    lines.rewind();
    var cells = new Cells(lines, Cells.BLANKS, false);
    int paired = 0;
    int begun = 0;
    int all = 0;
    for (int seen = 0; !lines.sampledEnough(seen) && cells.next(); seen++) {
      int count = cellsBeforeComment(cells);
      if (count > 1 && !isTitle(cells)) {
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

  DataSet read(Arena arena) throws InputException {
    if (options.target.isPresent() || options.weights.isPresent() || !options.ignored.isEmpty()) {
      throw lines.error(
          1, "--target, --weights and --ignore are for delimited text, and this is LIBSVM");
    }
    lines.release();
    boolean begun = false;
    while (cells.next()) {
      int count = cellsBeforeComment(cells);
      if (!begun && count > 0 && isTitle(cells)) {
        rows.notes.add(lines.note(cells.line(), "skipped as a title"));
      } else if (count > 0) {
        begun = true;
        readRow(count);
      }
    }
    int base = options.indexBase == IndexBase.ZERO || sawZero ? 0 : 1;
    long columns = Math.max(0, largestIndex + 1 - base);
    double bytes = (double) columns * MemoryLimit.BYTES_PER_VARIABLE;
    MemoryLimit.require(bytes, lines, lineOfLargest, "a model with the index " + largestIndex);
    var features = new Entries(rows.count(), columns, visitor -> show(visitor, base));
    return rows.finish(features, column -> "feature " + (column + base), arena);
  }

  private void readRow(int count) throws InputException {
    long first = pairs.size();
    long previous = -1;
    boolean ascending = true;
    int gaps = 0;
    for (int cell = 1; cell < count; cell++) {
      if (cells.startsWith(cell, 'q') && cells.text(cell).startsWith("qid:")) {
        continue;
      }
      int colon = cells.start(cell);
      while (colon < cells.end(cell) && lines.bytes()[colon] != ':') {
        colon++;
      }
      if (colon >= cells.end(cell) - 1) {
        throw cells.error(quote(cells.text(cell)) + " is not index:value; is the line cut off?");
      }
      long index = index(cell, colon);
      double value = NumberStyle.PLAIN.parse(lines, colon + 1, cells.end(cell));
      if (!Double.isFinite(value)) {
        String text = lines.text(colon + 1, cells.end(cell));
        rows.requireGap(text, value, cause -> cells.error("index " + index + ": " + cause));
        gaps++;
      }
      ascending &= index > previous;
      previous = index;
      pairs.add((double) index);
      pairs.add(value);
    }
    if (!ascending) {
      refuseRepeats(first);
    }
    if (cells.text(0).contains(":")) {
      throw cells.error(
          "the line starts with " + quote(cells.text(0)) + ", where the target should be");
    }
    double target = cells.number(0, NumberStyle.PLAIN);
    if (rows.add(cells.text(0), target, 1, gaps, cause -> cells.error("the target: " + cause))) {
      rowEnds.add((double) pairs.size());
    } else {
      pairs.truncate(first);
    }
  }

  private long index(int cell, int colon) throws InputException {
    double index = NumberStyle.PLAIN.parse(lines, cells.start(cell), colon);
    if (!(index >= 0 && index <= LARGEST_INDEX && index == Math.rint(index))) {
      throw cells.error(
          "the index of "
              + quote(cells.text(cell))
              + " must be a whole number from 0 to "
              + LARGEST_INDEX);
    }
    if (index == 0 && options.indexBase == IndexBase.ONE) {
      throw cells.error("index 0 cannot occur in a file that is read as one-based");
    }
    sawZero |= index == 0;
    if (index > (double) largestIndex) {
      largestIndex = (long) index;
      lineOfLargest = cells.line();
    }
    return (long) index;
  }

  private void refuseRepeats(long first) throws InputException {
    Set<Long> seen = new HashSet<>();
    for (long k = first; k < pairs.size(); k += 2) {
      if (!seen.add((long) pairs.get(k))) {
        throw cells.error("index " + (long) pairs.get(k) + " occurs twice");
      }
    }
  }

  private void show(EntryVisitor visitor, int base) {
    long k = 0;
    for (long row = 0; row < rowEnds.size(); row++) {
      for (long end = (long) rowEnds.get(row); k < end; k += 2) {
        visitor.visit(row, (long) pairs.get(k) - base, pairs.get(k + 1));
      }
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
