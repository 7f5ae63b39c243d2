package dev.resolvent.io;

import static dev.resolvent.io.InputException.quote;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Cuts an MPS or QPS file into sections and fields, in fixed or in free form. */
final class Mps {
  private enum Section {
    NAME,
    OBJSENSE,
    OBJNAME,
    ROWS,
    COLUMNS,
    RHS,
    RANGES,
    BOUNDS,
    QUADOBJ,
    QMATRIX,
    ENDATA
  }

  /** The type, then names and numbers. A number may spill into the gap after it; names may not. */
  private static final int[] FIXED_EDGES = {0, 3, 4, 12, 14, 22, 24, 38, 39, 47, 49};

  private static final int FIRST_NAME = 2;

  private final Fields fields;
  private final boolean fixed;
  private final MpsModel model;
  private final Set<Section> seen = EnumSet.noneOf(Section.class);
  private Section section = Section.NAME;

  /** Whether OBJSENSE or OBJNAME still lacks its one word. */
  private boolean awaitingWord;

  private long senseComment;

  private Mps(Fields fields, boolean fixed) {
    this.fields = fields;
    this.fixed = fixed;
    model = new MpsModel(fields);
  }

  static MpsModel read(Fields fields, boolean fixed) throws InputException {
    var reader = new Mps(fields, fixed);
    reader.readSections();
    reader.readTail();
    return reader.model;
  }

  private void readSections() throws InputException {
    while (section != Section.ENDATA) {
      if (!nextLine()) {
        throw fields.error("the file is cut off: it ends without ENDATA");
      } else if (awaitingWord && (fields.isIndented() || header() == null)) {
        readWord(0);
      } else if (fields.isIndented()) {
        readData();
      } else {
        readHeader();
      }
    }
    if (senseComment > 0 && !seen.contains(Section.OBJSENSE)) {
      model.warn(
          senseComment,
          "a comment says to maximise, but without OBJSENSE MAX a model is minimised");
    }
  }

  /** Some writers put the quadratic part after a first ENDATA, and it must not be lost. */
  private void readTail() throws InputException {
    for (boolean first = true; nextLine(); first = false) {
      if (!fields.isIndented() && header() != null && header() != Section.ENDATA) {
        throw fields.error("the section " + fields.keyword(0) + " comes after ENDATA");
      } else if (first) {
        model.warn(fields.lines.number(), "the text after ENDATA is ignored");
      }
    }
  }

  private boolean nextLine() throws InputException {
    while (fields.cells.next()) {
      if (fields.isIndented()
          || !(fields.cells.startsWith(0, '*') || fields.cells.startsWith(0, '#'))) {
        return true;
      } else if (fields.keyword(0).startsWith("*SENSE:MAX")) {
        senseComment = fields.lines.number();
      }
    }
    return false;
  }

  private @Nullable Section header() {
    String word = fields.keyword(0);
    for (Section known : Section.values()) {
      if (known.name().equals(word)) {
        return known;
      }
    }
    return null;
  }

  private void readHeader() throws InputException {
    Section next = header();
    if (next == null) {
      throw fields.error(
          "the section %s is unknown or not supported; expected one of %s, or an indented line of data"
              .formatted(
                  quote(fields.name(0)),
                  EnumSet.allOf(Section.class).toString().replaceAll("[\\[\\]]", "")));
    } else if (awaitingWord) {
      throw fields.error("the section " + section + " before this line is empty");
    } else if (!seen.add(next)) {
      throw fields.error("the section " + next + " occurs twice");
    } else if (seen.contains(Section.QUADOBJ) && seen.contains(Section.QMATRIX)) {
      throw fields.error("a file may have QUADOBJ or QMATRIX, but not both");
    } else if (next == Section.OBJNAME && seen.contains(Section.ROWS)) {
      throw fields.error("OBJNAME must come before ROWS");
    }
    section = next;
    awaitingWord = next == Section.OBJSENSE || next == Section.OBJNAME;
    if (awaitingWord && fields.count() > 1) {
      readWord(1);
    } else if (next != Section.NAME) {
      fields.require(fields.count() == 1, next + " alone, or be indented if it is data");
    }
  }

  private void readWord(int field) throws InputException {
    fields.require(fields.count() == field + 1, "the one word of " + section);
    if (section == Section.OBJSENSE) {
      model.maximize = fields.maximizes(field);
    } else {
      model.rows.nameObjective(fields.name(field));
    }
    awaitingWord = false;
  }

  private void readData() throws InputException {
    if (fixed && !fields.lines.text().toUpperCase(Locale.ROOT).contains("'MARKER'")) {
      cutByPosition();
    }
    switch (section) {
      case ROWS -> model.rows.declare();
      case COLUMNS -> model.readCoefficients();
      case RHS -> model.readSides(false);
      case RANGES -> model.readSides(true);
      case BOUNDS -> model.readBound();
      case QUADOBJ, QMATRIX -> model.readQuadratic(section == Section.QUADOBJ);
      case NAME, OBJSENSE, OBJNAME, ENDATA ->
          throw fields.error(
              quote(fields.lines.text().strip())
                  + " lies in no section that takes data; a header starts in column 1");
    }
  }

  /** Leaves the fields that free form would have, but keeps the first name even if it is blank. */
  private void cutByPosition() throws InputException {
    Cells cells = fields.cells;
    cells.cutAt(FIXED_EDGES);
    // A dollar sign at the start of a row's name begins a comment.
    int end =
        cells.startsWith(8, '$')
            ? 8
            : section == Section.ROWS && cells.startsWith(4, '$') ? 4 : cells.count();
    for (int gap = 1; gap < end; gap += 2) {
      if (!cells.isEmpty(gap)) {
        throw fields.error(
            "in fixed form the fields lie in columns 2-3, 5-12, 15-22, 25-36, 40-47 and 50-61,"
                + " but column "
                + (cells.start(gap) - fields.lines.start() + 1)
                + " is not blank");
      }
    }
    cells.retain(
        cell ->
            cell < end
                && (!cells.isEmpty(cell) || (cell == FIRST_NAME && section != Section.ROWS)));
  }
}
