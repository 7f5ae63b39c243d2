package dev.resolvent.io;

import dev.resolvent.io.DataOptions.Missing;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A mapped data set seen as the table it was made of, so that its columns can take other roles by
 * the same code that reads text.
 */
final class MappedTable implements Grid {
  /** Works on the current row. */
  interface RowAction {
    void run() throws InputException;
  }

  private static final String REMEDY = "convert the text again with these options";

  private final MappedData mapped;
  private final Schema.Columns schema;
  private final Roles stored;

  /**
   * The current row: for each column a number, the position of a word, or NaN for a mix of words.
   */
  private final double[] cells;

  private long row;

  MappedTable(MappedData mapped, Schema.Columns schema) {
    this.mapped = mapped;
    this.schema = schema;
    stored = schema.roles;
    cells = new double[schema.names.width()];
  }

  /** Builds the data set of other roles in memory. */
  DataSet copy(Roles roles, DataOptions options, List<String> notes, Arena arena)
      throws InputException {
    if (!mapped.data().whole()) {
      throw origin()
          .error("rows were left out or filled in for other columns than these; " + REMEDY);
    }
    Spellings spellings = mapped.data().spellings();
    if (!spellings.words().isEmpty() && spellings.numbers().size() > 2) {
      throw origin().error("the target mixes words and numbers; " + REMEDY);
    }
    notes.add(
        origin().note(0, "copied into memory to rearrange its columns; to avoid that, " + REMEDY));
    try (Scratch scratch = Scratch.forReading(origin())) {
      var rows =
          new DataRows(origin(), Missing.ERROR, Targets.of(options.targetKind), scratch, notes);
      var data = new DelimitedData(this, roles, rows, scratch);
      forEachRow(data::addRow);
      return rows.store(data.finish(), arena);
    }
  }

  /** Makes each row the current one in turn. */
  void forEachRow(RowAction action) throws InputException {
    mapped.forEachRow(
        (j, value) -> {
          int column = schema.columnOf(j);
          cells[column] = !holdsWords(column) ? value : value == 1 ? schema.wordOf(j) : Double.NaN;
        },
        ended -> {
          row = ended;
          action.run();
          Arrays.fill(cells, 0);
        });
  }

  @Override
  public boolean keeps(int column) {
    return stored.uses(column);
  }

  @Override
  public Origin origin() {
    return mapped.origin();
  }

  @Override
  public ColumnNames names() {
    return schema.names;
  }

  @Override
  public BitSet columns() {
    var columns = new BitSet();
    for (int column = 0; column < cells.length; column++) {
      columns.set(column, stored.uses(column));
    }
    return columns;
  }

  @Override
  public int column(String key, String option) throws InputException {
    int column = schema.names.find(key, option, origin()::error);
    if (!stored.uses(column) && !option.equals("--ignore")) {
      throw origin().error(option + " " + key + " names a column that was left out; " + REMEDY);
    }
    return column;
  }

  @Override
  public boolean holdsWords(int column) {
    return column == stored.target()
        ? !mapped.data().spellings().words().isEmpty()
        : !schema.words.isEmpty() && schema.words.containsKey(column);
  }

  @Override
  public boolean holdsNumbers(int column) {
    return !holdsWords(column);
  }

  @Override
  public double number(int column) {
    Vec weights = mapped.weights();
    if (column == stored.target()) {
      return mapped.target(row);
    } else if (column == stored.weights() && weights != null) {
      return weights.get(row);
    }
    return holdsWords(column) ? NumberStyle.PLAIN.parse(text(column)) : cells[column];
  }

  @Override
  public Cell cell(int column) {
    return new Cell(
        () -> text(column),
        cause -> origin().error("row " + (row + 1) + ": " + names().place(column) + ": " + cause));
  }

  private String text(int column) {
    if (column == stored.target()) {
      return mapped.data().spellings().text(mapped.codes().get(row));
    }
    List<String> words = schema.words.get(column);
    if (words == null) {
      return Spellings.plain(number(column));
    }
    return Double.isNaN(cells[column]) ? "" : words.get((int) cells[column]);
  }
}
