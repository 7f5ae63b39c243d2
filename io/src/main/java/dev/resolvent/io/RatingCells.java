package dev.resolvent.io;

import java.util.ArrayList;
import java.util.List;

/** Cuts the lines of a ratings file, which may also be separated by "::". */
final class RatingCells {
  /** As a separator: two colons. It is ASCII's unit separator, which stands in for them. */
  static final byte COLONS = 0x1f;

  final Cells cells;
  private final Lines lines;
  private final byte separator;

  RatingCells(Lines lines, byte separator) {
    this.lines = lines;
    this.separator = separator;
    cells = new Cells(lines, separator, true);
  }

  /** Returns the first rows, and leaves the file rewound. An open quote gives a last, empty row. */
  static List<Sample.Row> sample(Lines lines, byte separator) throws InputException {
    List<Sample.Row> rows = new ArrayList<>();
    var reader = new RatingCells(lines, separator);
    Cells cells = reader.cells;
    lines.rewind();
    while (!lines.sampledEnough(rows.size()) && lines.next()) {
      long line = lines.number();
      try {
        if (reader.cut()) {
          List<String> texts = cells.texts();
          List<CellKind> kinds = texts.stream().map(CellKind::of).toList();
          rows.add(new Sample.Row(cells.line(), texts, kinds, cells.used()));
        }
      } catch (InputException _) {
        // Only a wrong separator may have made it so. With the right one, reading meets it again.
        rows.add(new Sample.Row(line, List.of(), List.of(), 0));
        break;
      }
    }
    lines.rewind();
    return rows;
  }

  /** Moves to the next line that is neither blank nor a comment. */
  boolean next() throws InputException {
    while (lines.next()) {
      if (cut()) {
        return true;
      }
    }
    return false;
  }

  private boolean cut() throws InputException {
    replacePairs(':', ':', COLONS, ' ');
    try {
      cells.cut();
    } finally {
      replacePairs(COLONS, ' ', ':', ':');
    }
    return cells.used() > 0
        && !Sample.isComment(lines, cells)
        && !(cells.line() == 1 && Separators.isDeclaration(lines.text()));
  }

  private void replacePairs(int first, int second, int newFirst, int newSecond) {
    byte[] bytes = lines.bytes();
    for (int at = lines.start(); separator == COLONS && at + 1 < lines.end(); at++) {
      if (bytes[at] == first && bytes[at + 1] == second) {
        bytes[at] = (byte) newFirst;
        bytes[at + 1] = (byte) newSecond;
      }
    }
  }
}
