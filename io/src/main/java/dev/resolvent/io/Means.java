package dev.resolvent.io;

import java.util.HashMap;
import java.util.Map;

/** Fills the gaps in features with their columns' weighted means. */
final class Means {
  /** The sums of one column that has a gap. */
  private static final class Column {
    double sum;
    double lacking;
  }

  private Means() {}

  /**
   * Returns the entries with each NaN replaced.
   *
   * @param weights an entry for each row
   */
  static Entries fill(Entries entries, Spool weights, Schema schema, Origin origin)
      throws InputException {
    // Only columns with gaps take memory: a short file may name a very large index.
    Map<Long, Column> columns = new HashMap<>();
    entries
        .source()
        .accept(
            (_, j, value) -> {
              if (Double.isNaN(value)) {
                columns.computeIfAbsent(j, _ -> new Column());
              }
            });
    addUp(entries, weights, columns);
    double total = 0;
    for (Spool.Cursor weight = weights.cursor(); weight.next(); ) {
      total += weight.value;
    }
    Map<Long, Double> means = new HashMap<>();
    for (var entry : columns.entrySet().stream().sorted(Map.Entry.comparingByKey()).toList()) {
      Column column = entry.getValue();
      if (column.lacking >= total) {
        throw origin.error(
            schema.featureName(entry.getKey()) + " has no values, and so no mean; leave it out");
      }
      means.put(entry.getKey(), column.sum / (total - column.lacking));
    }
    return new Entries(
        entries.rows(),
        entries.columns(),
        visitor ->
            entries
                .source()
                .accept(
                    (i, j, value) ->
                        visitor.visit(
                            i, j, Double.isNaN(value) ? means.getOrDefault(j, value) : value)));
  }

  private static void addUp(Entries entries, Spool weights, Map<Long, Column> columns) {
    Spool.Cursor weight = weights.cursor();
    weight.next();
    entries
        .source()
        .accept(
            (i, j, value) -> {
              Column column = columns.get(j);
              if (column == null) {
                return;
              }
              while (weight.row < i) {
                weight.next();
              }
              if (Double.isNaN(value)) {
                column.lacking += weight.value;
              } else {
                column.sum += weight.value * value;
              }
            });
  }
}
