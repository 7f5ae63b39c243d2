package dev.resolvent.io;

import static dev.resolvent.io.InputException.quote;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Set;

/** Reads the Conic Benchmark Format, versions 1 to 4, without sequences of problems (CHANGE). */
final class Cbf {
  private static final int MOST = Integer.MAX_VALUE;

  private final Fields fields;
  private final CbfCones cones;
  private final ConicModel model;
  private final Set<String> seen = new HashSet<>();
  private String section = "";
  private long sectionLine;

  private interface Item {
    void read() throws InputException;
  }

  private Cbf(Fields fields) {
    this.fields = fields;
    cones = new CbfCones(fields);
    Lines lines = fields.lines;
    model = new ConicModel(lines, new Members(lines, "x", "X", 0), new Members(lines, "g", "G", 0));
  }

  static ConicModel read(Fields fields) throws InputException {
    var reader = new Cbf(fields);
    while (fields.next("#*\"")) {
      reader.readSection();
    }
    if (!reader.seen.contains("OBJSENSE")) {
      throw fields.error("the file ends without an OBJSENSE");
    }
    return reader.model;
  }

  private void readSection() throws InputException {
    if (!Double.isNaN(fields.parse(0))) {
      throw fields.error(
          "%s on line %s has more lines than it announces".formatted(section, sectionLine));
    }
    section = fields.keyword(0);
    sectionLine = fields.lines.number();
    fields.require(fields.count() == 1, "the name of a section alone");
    if (!seen.add(section)) {
      throw fields.error("the section " + section + " occurs twice");
    }
    Members variables = model.variables;
    Members rows = model.rows;
    switch (section) {
      case "VER" -> line(1, "the version").whole(0, "the version", 1, 4);
      case "OBJSENSE" -> model.maximize = line(1, "MIN or MAX").maximizes(0);
      case "POWCONES", "POW*CONES" -> readWeights(section.contains("*"));
      case "VAR" -> readDomains(variables);
      case "CON" -> readDomains(rows);
      case "PSDVAR" -> list(1, "an order", () -> variables.addBlock(order(), false));
      case "PSDCON" -> list(1, "an order", () -> rows.addBlock(order(), false));
      case "INT" -> list(1, "a variable", () -> model.integers.add(0, variable(0), 1));
      case "OBJBCOORD" -> model.constant = line(1, "a number").finite(0);
      case "OBJACOORD" ->
          list(
              2, "a variable and a value", () -> model.costs.add(0, variable(0), fields.finite(1)));
      case "OBJFCOORD" ->
          list(
              4,
              "a matrix variable, two indices and a value",
              () -> model.costs.add(0, entry(variables, 0, 1), traceWeight(1)));
      case "ACOORD" ->
          list(
              3,
              "a row, a variable and a value",
              () -> model.coefficients.add(row(), variable(1), fields.finite(2)));
      case "BCOORD" ->
          list(2, "a row and a value", () -> model.offsets.add(row(), 0, fields.finite(1)));
      case "FCOORD" ->
          list(
              5,
              "a row, a matrix variable, two indices and a value",
              () -> model.coefficients.add(row(), entry(variables, 1, 2), traceWeight(2)));
      case "HCOORD" ->
          list(
              5,
              "a matrix constraint, a variable, two indices and a value",
              () ->
                  model.coefficients.add(
                      entry(rows, 0, 2), variable(1), ConicModel.matrixEntry(fields, 4)));
      case "DCOORD" ->
          list(
              4,
              "a matrix constraint, two indices and a value",
              () -> model.offsets.add(entry(rows, 0, 1), 0, ConicModel.matrixEntry(fields, 3)));
      case "CHANGE" ->
          throw fields.error(
              "CHANGE is not supported: a file must hold one problem, not a sequence");
      default ->
          throw fields.error(
              "the section " + quote(fields.name(0)) + " is unknown or not supported");
    }
  }

  private Fields line(int count, String layout) throws InputException {
    if (!fields.next("#")) {
      throw fields.error(
          "the file is cut off: %s on line %s announces more lines"
              .formatted(section, sectionLine));
    }
    if (fields.count() != count) {
      fields.require(false, layout + " for " + section + " on line " + sectionLine);
    }
    return fields;
  }

  private void list(int count, String layout, Item item) throws InputException {
    int items = line(1, "the number of entries").whole(0, "the number of entries", 0, MOST);
    for (int k = 0; k < items; k++) {
      line(count, layout);
      item.read();
    }
  }

  private void readDomains(Members members) throws InputException {
    int total = line(2, "the size and the number of cones").whole(0, "the size", 0, MOST);
    int count = fields.whole(1, "the number of cones", 0, MOST);
    long announced = fields.lines.number();
    for (int k = 0; k < count; k++) {
      line(2, "a cone and its size");
      members.addScalars(cones.read());
    }
    requireSum(announced, total, members.scalars());
  }

  private void readWeights(boolean dual) throws InputException {
    int count =
        line(2, "the numbers of cones and weights").whole(0, "the number of cones", 0, MOST);
    int total = fields.whole(1, "the number of weights", 0, MOST);
    long announced = fields.lines.number();
    long sum = 0;
    for (int k = 0; k < count; k++) {
      int size = line(1, "a number of weights").whole(0, "the number of weights", 1, MOST);
      var weights = new ArrayList<Double>();
      while (weights.size() < size) {
        weights.add(line(1, "a weight").finite(0));
        if (weights.getLast() <= 0) {
          throw fields.error("a weight must be positive, but is " + quote(fields.name(0)));
        }
      }
      cones.addWeights(weights, dual);
      sum += size;
    }
    requireSum(announced, total, sum);
  }

  private void requireSum(long line, int total, long sum) throws InputException {
    if (sum != total) {
      throw fields.lines.error(
          line,
          "%s announces %s in all, but its cones add up to %s".formatted(section, total, sum));
    }
  }

  private int order() throws InputException {
    return fields.whole(0, "a matrix's order", 1, MOST);
  }

  private int row() throws InputException {
    return fields.whole(0, "the row", 0, model.rows.scalars() - 1);
  }

  private int variable(int field) throws InputException {
    return fields.whole(field, "the variable", 0, model.variables.scalars() - 1);
  }

  private int entry(Members members, int matrixField, int indexField) throws InputException {
    var block =
        members.blocks.get(fields.whole(matrixField, "the matrix", 0, members.blocks.size() - 1));
    return block.code(
        fields.whole(indexField, "the matrix's row", 0, block.order() - 1),
        fields.whole(indexField + 1, "the matrix's column", 0, block.order() - 1));
  }

  /** In the inner product of two symmetric matrices, an entry off the diagonal counts twice. */
  private double traceWeight(int indexField) throws InputException {
    boolean diagonal = fields.parse(indexField) == fields.parse(indexField + 1);
    return (diagonal ? 1 : 2) * ConicModel.matrixEntry(fields, indexField + 2);
  }
}
