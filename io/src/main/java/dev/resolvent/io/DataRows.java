package dev.resolvent.io;

import static dev.resolvent.io.InputException.quote;

import dev.resolvent.io.DataOptions.Missing;
import dev.resolvent.io.DataOptions.Target;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;

/** What every format of data set shares: targets, weights, and the treatment of missing cells. */
final class DataRows {
  /** Makes the error for a cause, with the place of the cell in hand. */
  interface Place extends Function<String, InputException> {}

  final List<String> notes = new ArrayList<>();

  private final Lines lines;
  private final DataOptions options;
  private final Arena scratch;
  private final Spool targets;
  private final Spool weights;
  private final TwoLabels labels = new TwoLabels();
  private long dropped;
  private long filled;

  DataRows(Lines lines, DataOptions options, Arena scratch) {
    this.lines = lines;
    this.options = options;
    this.scratch = scratch;
    targets = new Spool(lines, scratch);
    weights = new Spool(lines, scratch);
  }

  /** Judges a cell that gave no finite number: returns if it is a gap that may be, or throws. */
  void requireGap(String text, double parsed, Place place) throws InputException {
    if (CellKind.of(text) != CellKind.MISSING) {
      throw place.apply(NumberStyle.complaint(text, parsed));
    }
    if (options.missing == Missing.ERROR) {
      String what = text.isEmpty() ? "the cell is empty" : quote(text) + " marks a missing value";
      throw place.apply(what + "; use --missing drop or --missing mean");
    }
  }

  /**
   * Takes a row's target and weight, and says whether the row is kept.
   *
   * @param target NaN if the text is no number
   * @param weight NaN if it is missing
   * @param gaps the number of features that the row lacks
   */
  boolean add(String text, double target, double weight, int gaps, Place place)
      throws InputException {
    boolean word = options.targetKind == Target.TWO_LABELS && CellKind.of(text) == CellKind.WORD;
    boolean known = word || Double.isFinite(target);
    if (!known) {
      requireGap(text, target, place);
    } else if (options.targetKind == Target.NOT_NEGATIVE && target < 0) {
      throw place.apply("the target " + quote(text) + " is negative, and this loss is for counts");
    }
    if (!known || Double.isNaN(weight) || (gaps > 0 && options.missing == Missing.DROP)) {
      dropped++;
      return false;
    }
    if (weight == 0) {
      return false;
    }
    filled += gaps;
    targets.add(
        options.targetKind == Target.TWO_LABELS ? labels.code(text, target, place) : target);
    weights.add(weight);
    return true;
  }

  long count() {
    return targets.size();
  }

  /** Finishes the data set. Entries that are NaN stand for gaps. */
  DataSet finish(Entries features, LongFunction<String> names, Arena arena) throws InputException {
    if (count() == 0) {
      throw lines.error("no row is left: each has a missing value or a weight of zero");
    }
    double bytes =
        (double) features.columns() * MemoryLimit.BYTES_PER_VARIABLE
            + (double) count() * MemoryLimit.BYTES_PER_OBSERVATION;
    MemoryLimit.require(bytes, lines, lines.number(), "a fit of this size");
    Vec values = targets.toVec(arena);
    List<String> found =
        options.targetKind == Target.TWO_LABELS ? labels.sign(values, lines) : List.of();
    if (dropped > 0) {
      notes.add(lines.note(0, "rows left out for a missing value: " + dropped));
    }
    if (filled > 0) {
      notes.add(lines.note(0, "missing cells filled with their column's mean: " + filled));
    }
    Entries complete = filled > 0 ? withMeans(features, names) : features;
    Optional<Vec> rowWeights = options.weights.map(column -> weights.toVec(arena));
    return new DataSet(complete.store(arena, lines), values, rowWeights, names, found, notes);
  }

  private Entries withMeans(Entries features, LongFunction<String> names) throws InputException {
    Vec means = Vec.allocate(scratch, features.columns());
    Vec lacking = Vec.allocate(scratch, features.columns());
    features
        .source()
        .accept(
            (i, j, value) -> {
              Vec sums = Double.isNaN(value) ? lacking : means;
              sums.set(j, sums.get(j) + weights.get(i) * (Double.isNaN(value) ? 1 : value));
            });
    double total = 0;
    for (long i = 0; i < count(); i++) {
      total += weights.get(i);
    }
    for (long j = 0; j < means.size(); j++) {
      if (lacking.get(j) >= total) {
        throw lines.error(names.apply(j) + " has no values, and so no mean; leave it out");
      }
      means.set(j, means.get(j) / (total - lacking.get(j)));
    }
    return new Entries(
        features.rows(),
        features.columns(),
        visitor ->
            features
                .source()
                .accept(
                    (i, j, value) ->
                        visitor.visit(i, j, Double.isNaN(value) ? means.get(j) : value)));
  }
}
