package dev.resolvent.io;

import dev.resolvent.io.DataOptions.Missing;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.Optional;

/** What every format of data set shares: targets, weights, and the treatment of missing cells. */
final class DataRows {
  /** The features of the rows that were kept, and their names. */
  record Features(Entries entries, Schema schema) {}

  final List<String> notes;

  /** One entry for each row that is kept. */
  final Spool codes;

  final Spool weights;

  private final Origin origin;
  private final Missing missing;
  private final Targets targets;
  private long count;
  private long dropped;
  private long weightless;
  private long filled;

  DataRows(Origin origin, Missing missing, Targets targets, Scratch scratch, List<String> notes) {
    this.origin = origin;
    this.missing = missing;
    this.targets = targets;
    this.notes = notes;
    codes = new Spool(scratch);
    weights = new Spool(scratch);
  }

  void requireGap(double parsed, Cell cell) throws InputException {
    missing.requireGap(parsed, cell);
  }

  /**
   * Takes a row's target and weight, and says whether the row is kept.
   *
   * @param target NaN if the cell is no number
   * @param weight NaN if it is missing
   * @param gaps the number of features that the row lacks
   */
  boolean add(double target, Cell cell, double weight, int gaps) throws InputException {
    boolean known = true;
    if (Double.isFinite(target)) {
      targets.check(target, cell);
    } else if (!targets.takesWords() || CellKind.of(cell.text()) != CellKind.WORD) {
      requireGap(target, cell);
      known = false;
    }
    if (!known || Double.isNaN(weight) || (gaps > 0 && missing == Missing.DROP)) {
      dropped++;
      return false;
    }
    if (weight == 0) {
      weightless++;
      return false;
    }
    filled += gaps;
    codes.add(count, 0, targets.code(target, cell));
    weights.add(count++, 0, weight);
    return true;
  }

  long count() {
    return count;
  }

  /** Returns what was done about gaps, or {@code ERROR} if there were none. */
  Missing treatment() {
    return dropped + filled > 0 ? missing : Missing.ERROR;
  }

  /** Tells whether every row was kept as it stood. */
  boolean isWhole() {
    return dropped + filled + weightless == 0;
  }

  /** Ends the reading. Entries that are NaN stand for gaps, and are filled in. */
  Features finish(Entries entries, Schema schema) throws InputException {
    if (count == 0) {
      throw origin.error("no row is left: each has a missing value or a weight of zero");
    }
    if (dropped > 0) {
      notes.add(origin.note(0, "rows left out for a missing value: " + dropped));
    }
    if (filled > 0) {
      notes.add(origin.note(0, "missing cells filled with their column's mean: " + filled));
    }
    return new Features(
        filled > 0 ? Means.fill(entries, weights, schema, origin) : entries, schema);
  }

  /** Builds the data set in memory. */
  DataSet store(Features features, Arena arena) throws InputException {
    MemoryLimit.requireFit(count, features.entries.columns(), origin);
    Vec values = toVec(codes, arena);
    List<String> labels = targets.finish(values, origin);
    Optional<Vec> rowWeights =
        features.schema.isWeighted() ? Optional.of(toVec(weights, arena)) : Optional.empty();
    return new DataSet(
        features.entries.store(arena, origin), values, rowWeights, features.schema, labels, notes);
  }

  private Vec toVec(Spool spool, Arena arena) {
    Vec vector = Vec.allocate(arena, count);
    spool.show((row, _, value) -> vector.set(row, value));
    return vector;
  }
}
