package dev.resolvent.io;

import static dev.resolvent.io.InputException.quote;

import dev.resolvent.io.DataOptions.Missing;
import dev.resolvent.io.Encoding.Column;
import dev.resolvent.io.Encoding.Role;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds an encoding's columns in a new table, and turns that table's rows into its features. */
final class MatchedColumns {
  private static final int MOST_LISTED = 8;

  /** What a new table may lack, if its columns are to be matched by position. */
  private static final List<Set<Role>> OMISSIONS =
      List.of(Set.of(), Set.of(Role.TARGET), Set.of(Role.TARGET, Role.WEIGHTS, Role.IGNORED));

  /** A column of the new table, its first feature, and the place of each word after that. */
  private record Source(int column, int first, Column saved, Map<String, Integer> words) {}

  private final Grid grid;
  private final long line;
  private final NewRows rows;
  private final List<Column> saved;
  private final List<Source> sources = new ArrayList<>();
  private int target = Roles.NONE;
  private int weights = Roles.NONE;

  /** Matches the columns; a fault is reported at the line. */
  MatchedColumns(Grid grid, long line, NewRows rows) throws InputException {
    this.grid = grid;
    this.line = line;
    this.rows = rows;
    saved = rows.encoding.columns();
    int[] places = places();
    int first = 0;
    for (int k = 0; k < places.length; k++) {
      Column column = saved.get(k);
      boolean kept = places[k] != Roles.NONE && grid.keeps(places[k]);
      switch (column.role()) {
        case FEATURE -> {
          if (!kept) {
            throw fault(quote(column.name()) + " was left out; convert the text again with it");
          }
          Map<String, Integer> words = new HashMap<>();
          column.words().forEach(word -> words.put(Words.key(word), words.size()));
          sources.add(new Source(places[k], first, column, words));
        }
        case TARGET -> target = kept ? places[k] : Roles.NONE;
        case WEIGHTS -> weights = kept ? places[k] : Roles.NONE;
        case IGNORED -> {}
      }
      first += column.features();
    }
  }

  /** Shows the grid's current row. */
  void showRow() throws InputException {
    for (Source source : sources) {
      if (source.words.isEmpty()) {
        showNumber(source);
      } else {
        showWord(source);
      }
    }
    if (target == Roles.NONE) {
      rows.endRowWithoutTarget();
    } else {
      rows.endRow(
          grid.number(target), grid.cell(target), weights == Roles.NONE ? 1 : grid.number(weights));
    }
  }

  private void showNumber(Source source) throws InputException {
    double number = grid.number(source.column);
    if (Double.isFinite(number)) {
      rows.feature(source.first, number);
    } else {
      rows.requireGap(number, grid.cell(source.column));
      rows.gap(source.first, 1);
    }
  }

  private void showWord(Source source) throws InputException {
    Cell cell = grid.cell(source.column);
    String text = cell.text();
    Integer word = source.words.get(Words.key(text));
    if (word != null) {
      rows.feature(source.first + word, 1);
      return;
    }
    if (CellKind.of(text) == CellKind.MISSING) {
      rows.requireGap(Double.NaN, cell);
    } else if (!rows.options.unseenWordsAreGaps || rows.options.missing == Missing.ERROR) {
      throw cell.error(
          quote(text)
              + " is not among the words that the model knows: "
              + list(source.saved.words())
              + "; to treat it as a gap, use --unseen-as-missing with --missing drop or mean");
    }
    rows.gap(source.first, source.words.size());
  }

  /** Returns the place in the grid of each saved column, or {@link Roles#NONE}. */
  private int[] places() throws InputException {
    ColumnNames names = grid.names();
    boolean byName = rows.encoding.hasHeader() && !names.header().isEmpty();
    List<String> present = IntStream.range(0, names.width()).mapToObj(names::name).toList();
    // Tried even with names, as it tells apart columns that share one.
    for (Set<Role> omitted : OMISSIONS) {
      List<String> expected =
          saved.stream().filter(c -> !omitted.contains(c.role())).map(Column::name).toList();
      if (byName ? expected.equals(present) : expected.size() == present.size()) {
        if (rows.encoding.hasHeader() == names.header().isEmpty()) {
          String lacking = rows.encoding.hasHeader() ? "this file has" : "the model has";
          rows.notes.add(
              grid.origin().note(0, "columns matched by position, as " + lacking + " no names"));
        }
        int[] places = new int[saved.size()];
        for (int k = 0, next = 0; k < places.length; k++) {
          places[k] = omitted.contains(saved.get(k).role()) ? Roles.NONE : next++;
        }
        return places;
      }
    }
    if (!byName) {
      throw fault(
          "columns without names are matched by position, and there are %d; the model was fitted to %d, the target among them"
              .formatted(present.size(), saved.size()));
    }
    return placesByName(present);
  }

  private int[] placesByName(List<String> present) throws InputException {
    Map<String, List<Integer>> exact = index(present.size(), present::get);
    Map<String, List<Integer>> loose = index(present.size(), k -> Words.key(present.get(k)));
    Set<String> savedNames = saved.stream().map(Column::name).collect(Collectors.toSet());
    int[] places = new int[saved.size()];
    var taken = new BitSet();
    List<String> absent = new ArrayList<>();
    for (int k = 0; k < places.length; k++) {
      Column column = saved.get(k);
      List<Integer> found = exact.get(column.name());
      if (found == null) {
        found =
            loose.getOrDefault(Words.key(column.name()), List.of()).stream()
                .filter(place -> !savedNames.contains(present.get(place)))
                .toList();
      }
      places[k] = found.isEmpty() || column.role() == Role.IGNORED ? Roles.NONE : found.getFirst();
      if (places[k] != Roles.NONE) {
        if (found.size() > 1 || taken.get(places[k])) {
          throw fault(
              "several columns are named " + quote(column.name()) + "; keep the model's order");
        }
        taken.set(places[k]);
      } else if (column.role() == Role.FEATURE) {
        absent.add(column.name());
      }
    }
    if (!absent.isEmpty()) {
      throw fault(
          "the model needs "
              + list(absent)
              + ", but the columns are "
              + list(present)
              + (taken.isEmpty() ? "; if there is no header, use --header no" : ""));
    }
    return places;
  }

  private static Map<String, List<Integer>> index(int count, IntFunction<String> key) {
    return IntStream.range(0, count).boxed().collect(Collectors.groupingBy(key::apply));
  }

  private static String list(List<String> words) {
    return words.stream()
        .limit(MOST_LISTED)
        .map(InputException::quote)
        .collect(Collectors.joining(", ", "", words.size() > MOST_LISTED ? ", ..." : ""));
  }

  private InputException fault(String cause) {
    return grid.origin().error(line, cause);
  }
}
