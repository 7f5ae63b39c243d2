package dev.resolvent.io;

import static dev.resolvent.io.InputException.quote;
import static dev.resolvent.io.RatingLayout.ITEM;
import static dev.resolvent.io.RatingLayout.RATING;
import static dev.resolvent.io.RatingLayout.USER;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Lines of a user, an item and perhaps a rating, read one at a time. */
final class RatingLines {
  /** Looks like a rating, or like the decimals of one, and never like grouped thousands. */
  private static final Pattern SHORT_NUMBER = Pattern.compile("-?\\d{1,2}([.,]\\d{1,2})?");

  private final RatingCells reader;
  private final Cells cells;
  private final int[] columns;
  private final int width;
  private final int narrowest;
  private final NumberStyle style;

  /**
   * Works the layout out from the first lines, and adds a note for each that it passes over.
   *
   * @param rated whether the lines must have a rating
   */
  RatingLines(Lines lines, boolean rated, List<String> notes) throws InputException {
    if (lines.next() && lines.text().toLowerCase(Locale.ROOT).startsWith("%%matrixmarket")) {
      throw lines.error(1, "this is a Matrix Market file; remove the lines above its entries");
    }
    RatingLayout layout = RatingLayout.find(lines, rated ? 3 : 2, notes);
    columns = layout.columns;
    width = Arrays.stream(columns).max().orElseThrow() + 1;
    narrowest = layout.narrowest();
    style = rated ? layout.style() : NumberStyle.PLAIN;
    lines.release();
    while (lines.number() < layout.firstLine() - 1) {
      lines.next();
    }
    reader = new RatingCells(lines, layout.separator);
    cells = reader.cells;
  }

  boolean next() throws InputException {
    if (!reader.next()) {
      return false;
    }
    if (cells.count() < width) {
      throw cells.error(
          "the row has %d %s, but %s %d"
              .formatted(
                  cells.count(),
                  cells.count() == 1 ? "cell" : "cells",
                  columns.length > RATING ? "user, item and rating take" : "user and item take",
                  width));
    }
    return true;
  }

  long line() {
    return cells.line();
  }

  String user() throws InputException {
    return filled(USER);
  }

  String item() throws InputException {
    return filled(ITEM);
  }

  double rating() throws InputException {
    int column = columns[RATING];
    double value = cells.number(column, style);
    if (!Double.isFinite(value)) {
      String text = filled(RATING);
      // The first rows may all have been whole numbers, which do not show the decimal mark.
      if (!SHORT_NUMBER.matcher(text).matches()) {
        throw cells.error("the rating " + NumberStyle.complaint(text, value));
      }
      value = Double.parseDouble(text.replace(',', '.'));
    }
    if (cells.used() > Math.max(narrowest, column + 1)
        && SHORT_NUMBER.matcher(cells.text(column + 1)).matches()) {
      throw cells.error(
          "the row has %d cells and another has %d, so the rating may not be %s; put quotes around a cell that holds the separator"
              .formatted(cells.used(), narrowest, quote(cells.text(column))));
    }
    return value;
  }

  private String filled(int role) throws InputException {
    String text = cells.text(columns[role]);
    if (text.isEmpty()) {
      throw cells.error("the " + RatingLayout.ROLES.get(role) + " is missing");
    }
    return text;
  }
}
