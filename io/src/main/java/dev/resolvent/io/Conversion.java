package dev.resolvent.io;

import dev.resolvent.io.DataOptions.Header;
import dev.resolvent.io.DataOptions.IndexBase;
import dev.resolvent.io.DataOptions.Missing;
import dev.resolvent.io.DataRows.Features;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads a text once, as everything that it can be. A table of numbers is both a matrix and a data
 * set, and nothing says which of them will be asked for.
 */
final class Conversion {
  /** Infinities are kept, as a vector of bounds may hold them. */
  private static final EntryRule ANY = (_, _) -> Optional.empty();

  /** A data set that has been read. */
  record Observations(DataRows rows, Features features, Spellings spellings) {}

  @Nullable Entries matrix;
  String whyNoMatrix = "";
  @Nullable Observations data;
  String whyNoData = "";

  private final Lines lines;
  private final DataOptions options;
  private final Scratch scratch;
  private final List<String> notes;

  private Conversion(Lines lines, DataOptions options, Scratch scratch, List<String> notes) {
    this.lines = lines;
    this.options = options;
    this.scratch = scratch;
    this.notes = notes;
  }

  static Conversion read(Lines lines, DataOptions options, Scratch scratch, List<String> notes)
      throws InputException {
    var conversion = new Conversion(lines, options, scratch, notes);
    if (MatrixMarket.recognises(lines)) {
      conversion.readMatrixMarket();
    } else if (Libsvm.recognises(lines)) {
      conversion.readLibsvm();
    } else {
      conversion.readTable();
    }
    return conversion;
  }

  private void readMatrixMarket() throws InputException {
    if (!options.columnsAskedFor().isEmpty()
        || options.missing != Missing.ERROR
        || options.header != Header.DETECT
        || options.indexBase != IndexBase.DETECT) {
      throw lines.error(1, "this is a Matrix Market file; leave out the options for data sets");
    }
    matrix = MatrixMarket.read(lines, ANY, scratch);
    whyNoData = "it was converted from Matrix Market";
  }

  private void readLibsvm() throws InputException {
    var targets = new AnyTargets(false, scratch);
    var rows = new DataRows(lines, options.missing, targets, scratch, notes);
    Features features = LibsvmData.read(lines, options, rows, scratch);
    data = new Observations(rows, features, targets.spellings());
    whyNoMatrix = "it was converted from LIBSVM";
  }

  /** Reads on while either reading holds. The fault of the last to fail is the one reported. */
  private void readTable() throws InputException {
    options.checkForTable(lines, notes);
    var table = new Table(lines, options, notes);
    DelimitedMatrix asMatrix = null;
    if (options.columnsAskedFor().isEmpty()) {
      asMatrix = new DelimitedMatrix(table, ANY, scratch);
    } else {
      whyNoMatrix = "it was converted with --target, --weights or --ignore";
    }
    AsData asData = null;
    try {
      asData = new AsData(table, table.roles(options));
    } catch (InputException e) {
      whyNoData = excuse(e, asMatrix != null);
    }
    while (table.next()) {
      try {
        if (asMatrix != null) {
          asMatrix.addRow();
        }
      } catch (InputException e) {
        whyNoMatrix = excuse(e, asData != null);
        asMatrix = null;
      }
      try {
        if (asData != null) {
          asData.reader.addRow();
        }
      } catch (InputException e) {
        dropData(e, asMatrix != null);
        asData = null;
      }
    }
    matrix = asMatrix == null ? null : asMatrix.finish();
    try {
      data = asData == null ? null : asData.finish();
    } catch (InputException e) {
      dropData(e, matrix != null);
    }
  }

  private void dropData(InputException fault, boolean hasMatrix) throws InputException {
    whyNoData = excuse(fault, hasMatrix);
    notes.add(
        lines.note(0, "stored as a matrix only; as a data set, " + fault.detail(lines.file())));
  }

  /** Returns why one reading failed, or throws that if the other has failed too. */
  private String excuse(InputException fault, boolean otherHolds) throws InputException {
    if (!otherHolds) {
      throw fault;
    }
    return "in the text it was converted from, " + fault.detail(lines.file());
  }

  /** The reading of a table as a data set. */
  private final class AsData {
    final AnyTargets targets;
    final DataRows rows;
    final DelimitedData reader;

    AsData(Table table, Roles roles) {
      targets = new AnyTargets(table.holdsWords(roles.target()), scratch);
      rows = new DataRows(lines, options.missing, targets, scratch, notes);
      reader = new DelimitedData(table, roles, rows, scratch);
    }

    Observations finish() throws InputException {
      Spellings spellings = targets.spellings();
      if (!spellings.words().isEmpty()
          && spellings.words().size() + spellings.numbers().size() > 2) {
        notes.add(
            lines.note(
                0, "the target has more than two labels, which no loss takes; see --target"));
      }
      return new Observations(rows, reader.finish(), spellings);
    }
  }
}
