package dev.resolvent.io;

import java.util.regex.Pattern;

/** Reads the sparse SDPA format: min cᵀx such that Σ xᵢFᵢ − F₀ is positive semidefinite. */
final class Sdpa {
  private static final Pattern COUNT = Pattern.compile("\\+?\\d++(=.*)?");
  private static final Pattern INTEGER = Pattern.compile("\\s*+\\*\\s*+\\d++\\s*+");
  private static final int MOST = Integer.MAX_VALUE;

  private final Fields fields;
  private final ConicModel model;

  /** The next field of the header, whose lists may run over several lines. */
  private int field;

  private boolean listingIntegers;

  private Sdpa(Fields fields) {
    this.fields = fields;
    Lines lines = fields.lines;
    model = new ConicModel(lines, new Members(lines, "x", "", 1), new Members(lines, "", "X", 1));
  }

  /** Tells whether a line could be the first: one whole number, and perhaps a remark. */
  static boolean isCount(Fields fields) {
    return COUNT.matcher(fields.name(0)).matches()
        && (fields.count() == 1 || Double.isNaN(fields.parse(1)));
  }

  static ConicModel read(Fields fields) throws InputException {
    var reader = new Sdpa(fields);
    reader.readHeader();
    reader.readEntries();
    return reader.model;
  }

  private void readHeader() throws InputException {
    int n = count("the number of variables");
    model.variables.addScalars(
        new Domain.Linear(n, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    int blocks = count("the number of blocks");
    for (int k = 0; k < blocks; k++) {
      int size = fields.whole(nextField("block sizes"), "a block's size", -MOST, MOST);
      if (size == 0) {
        throw fields.error("a block's size cannot be 0");
      }
      model.rows.addBlock(Math.abs(size), size < 0);
    }
    endList(blocks + " block sizes");
    for (int j = 0; j < n; j++) {
      model.costs.add(0, j, fields.finite(nextField("costs")));
    }
    endList(n + " costs");
  }

  private int count(String what) throws InputException {
    int count = fields.whole(nextField("header"), what, 1, MOST);
    endList("one number, " + what);
    return count;
  }

  private int nextField(String list) throws InputException {
    if (field == 0 || field == fields.count()) {
      field = 0;
      if (!nextLine()) {
        throw fields.error("the file is cut off within the " + list);
      }
    }
    return field++;
  }

  /** A remark may follow a list, as in "3 = mDIM", but no further number. */
  private void endList(String expected) throws InputException {
    if (field < fields.count() && !Double.isNaN(fields.parse(field))) {
      throw fields.error("read as SDPA, the line has numbers left over after " + expected);
    }
    field = 0;
  }

  private void readEntries() throws InputException {
    while (nextLine()) {
      boolean remark = fields.count() > 5 && Double.isNaN(fields.parse(5));
      fields.require(
          fields.count() == 5 || remark, "a matrix, a block, a row, a column and a value");
      int matrix = fields.whole(0, "the matrix", 0, model.variables.size());
      var block =
          model.rows.blocks.get(fields.whole(1, "the block", 1, model.rows.blocks.size()) - 1);
      int i = fields.whole(2, "the row", 1, block.order()) - 1;
      int j = fields.whole(3, "the column", 1, block.order()) - 1;
      double value = ConicModel.matrixEntry(fields, 4);
      if (block.diagonal() && i != j) {
        throw fields.error("block " + (block.number() + 1) + " is diagonal, but this entry is not");
      } else if (matrix == 0) {
        model.offsets.add(block.code(i, j), 0, 0 - value);
      } else {
        model.coefficients.add(block.code(i, j), matrix - 1, value);
      }
    }
    if (model.coefficients.count() + model.offsets.count() == 0) {
      throw fields.error("the file is cut off: it has no entry of any matrix");
    }
  }

  /** Mixed-integer files end in the comment *INTEGER and one such as *3 for each variable. */
  private void readComment() throws InputException {
    String word = fields.count() == 1 ? fields.keyword(0) : "";
    if (word.equals("*INTEGER") || word.equals("*INTEGER*")) {
      listingIntegers = true;
    } else if (word.equals("*RANK1")) {
      throw fields.error("constraints on a block's rank (*RANK1) are not supported");
    } else if (listingIntegers && INTEGER.matcher(fields.lines.text()).matches()) {
      fields.lines.bytes()[fields.cells.start(0)] = ' ';
      fields.cells.cut();
      model.integers.add(0, fields.whole(0, "the variable", 1, model.variables.size()) - 1, 1);
    }
  }

  /** Moves to the next line of data, in which punctuation counts as blank. */
  private boolean nextLine() throws InputException {
    while (fields.next("#\"")) {
      if (fields.cells.startsWith(0, '*')) {
        readComment();
        continue;
      }
      byte[] bytes = fields.lines.bytes();
      boolean punctuated = false;
      for (int at = fields.lines.start(); at < fields.lines.end(); at++) {
        if (bytes[at] == ','
            || bytes[at] == '='
            || bytes[at] == '('
            || bytes[at] == ')'
            || bytes[at] == '{'
            || bytes[at] == '}') {
          bytes[at] = ' ';
          punctuated = true;
        }
      }
      if (punctuated) {
        fields.cells.cut();
      }
      if (fields.count() > 0) {
        return true;
      }
    }
    return false;
  }
}
