package dev.resolvent.io;

import static dev.resolvent.io.InputException.quote;

import java.util.List;

/**
 * What kind of model a file holds, as its first lines show.
 *
 * @param firstLine where the model begins
 * @param warnings one about the title before that, if there is a title
 */
record ModelFormat(Kind kind, long firstLine, List<String> warnings) {
  enum Kind {
    MPS,
    CBF,
    SDPA
  }

  private static final int MOST_TITLE_LINES = 5;

  static ModelFormat of(Lines lines) throws InputException {
    var fields = new Fields(lines);
    long title = 0;
    String titleText = "";
    long count = 0;
    boolean senseSeen = false;
    for (int seen = 0; seen <= MOST_TITLE_LINES && fields.next("*#\""); seen++) {
      String word = fields.keyword(0);
      boolean alone = fields.count() == 1;
      if (word.equals("VER") && alone) {
        return from(Kind.CBF, lines, title, lines.number());
      } else if (word.equals("NAME") && !fields.isIndented()) {
        // Only NAME may follow a title: before any other header, a word is an unknown section.
        return senseSeen
            ? from(Kind.MPS, lines, 0, 0)
            : from(Kind.MPS, lines, title, lines.number());
      } else if ((word.equals("ROWS") || word.equals("COLUMNS")) && alone) {
        return from(Kind.MPS, lines, 0, 0);
      }
      senseSeen |= word.startsWith("OBJSEN") || word.equals("OBJNAME");
      if (count == 0 && Sdpa.isCount(fields)) {
        count = lines.number();
      }
      if (title == 0) {
        title = lines.number();
        titleText = lines.text().strip();
      }
    }
    if (senseSeen) {
      throw lines.error(title, "a CBF file begins with VER, and an MPS file with NAME or ROWS");
    } else if (count > 0) {
      return from(Kind.SDPA, lines, title, count);
    } else if (title == 0) {
      throw lines.error("the file is empty, or holds only comments");
    }
    throw lines.error(
        title, "this is not an MPS, QPS, CBF or SDPA model: it begins " + quote(titleText));
  }

  private static ModelFormat from(Kind kind, Lines lines, long title, long firstLine) {
    String remark = "the text before line " + firstLine + " is taken for a title";
    return new ModelFormat(
        kind,
        firstLine,
        title == 0 || title == firstLine ? List.of() : List.of(lines.note(title, remark)));
  }

  /** Passes over the title of a file that is at its start, and returns its fields. */
  Fields begin(Lines lines) throws InputException {
    boolean more = !warnings.isEmpty();
    while (more && lines.number() + 1 < firstLine) {
      more = lines.next();
    }
    return new Fields(lines);
  }
}
