package dev.resolvent.io;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Reads matrices and vectors from Matrix Market files and delimited text. Text may have a header
 * and a first column of labels.
 */
public final class MatrixFiles {
  private MatrixFiles() {}

  /**
   * Reads a matrix of finite numbers into the arena.
   *
   * @param notes is told of each line or column that was passed over
   */
  public static Matrix read(Path file, Arena arena, Consumer<String> notes) throws InputException {
    return read(file, false, arena, notes);
  }

  /** Like {@link #read}, and refuses a matrix that is not square. */
  public static Matrix readSquare(Path file, Arena arena, Consumer<String> notes)
      throws InputException {
    return read(file, true, arena, notes);
  }

  /** Reads a single row or column of {@code size} entries, each of which must pass the rule. */
  public static Vec readVector(
      Path file, long size, EntryRule rule, Arena arena, Consumer<String> notes)
      throws InputException {
    try (Lines lines = new Lines(file);
        Arena scratch = Arena.ofConfined()) {
      // Entries beyond the size are left to the check below.
      EntryRule inRange =
          (index, value) -> index < size ? rule.objection(index, value) : Optional.empty();
      List<String> remarks = new ArrayList<>();
      Entries entries = entries(lines, inRange, scratch, remarks::add);
      if (Math.min(entries.rows(), entries.columns()) > 1) {
        throw lines.error("a vector is one row or one column, but this is " + shape(entries));
      }
      long found = Math.max(entries.rows(), entries.columns());
      if (found != size) {
        throw lines.error(
            "the vector has "
                + found
                + " entries, but "
                + size
                + " are needed to match the matrix"
                + (remarks.isEmpty() ? "" : " (" + remarks.getLast() + ")"));
      }
      remarks.forEach(notes);
      Vec vector = Vec.allocate(arena, size);
      entries.source().accept((i, j, value) -> vector.set(i + j, vector.get(i + j) + value));
      return vector;
    }
  }

  private static Matrix read(Path file, boolean square, Arena arena, Consumer<String> notes)
      throws InputException {
    try (Lines lines = new Lines(file);
        Arena scratch = Arena.ofConfined()) {
      Entries entries = entries(lines, EntryRule.FINITE, scratch, notes);
      if (square && entries.rows() != entries.columns()) {
        throw lines.error("the matrix must be square, but is " + shape(entries));
      }
      return entries.store(arena, lines);
    }
  }

  private static Entries entries(Lines lines, EntryRule rule, Arena scratch, Consumer<String> notes)
      throws InputException {
    if (MatrixMarket.recognises(lines)) {
      return MatrixMarket.read(lines, rule, scratch);
    }
    if (Libsvm.recognises(lines)) {
      throw lines.error(
          1, "this is a LIBSVM data set; a matrix is delimited text or Matrix Market");
    }
    List<String> remarks = new ArrayList<>();
    Entries entries = delimited(lines, rule, scratch, remarks);
    remarks.forEach(notes);
    return entries;
  }

  private static Entries delimited(Lines lines, EntryRule rule, Arena scratch, List<String> notes)
      throws InputException {
    var table = new Table(lines, DataOptions.Header.DETECT, List.of(), notes);
    List<Integer> columns = table.columns();
    int first = columns.getFirst();
    boolean labelled = columns.size() > 1 && table.holdsWords(first) && !table.holdsNumbers(first);
    List<Integer> kept = labelled ? columns.subList(1, columns.size()) : columns;
    var values = new Spool(lines, scratch);
    while (table.next()) {
      for (int column : kept) {
        double value = table.number(column);
        if (Double.isNaN(value)) {
          throw table.error(column, complaint(table.text(column)));
        }
        var objection = rule.objection(values.size(), value);
        if (objection.isPresent()) {
          throw table.error(column, objection.get());
        }
        values.add(value);
      }
    }
    int width = kept.size();
    return new Entries(
        values.size() / width,
        width,
        visitor -> {
          for (long k = 0; k < values.size(); k++) {
            visitor.visit(k / width, k % width, values.get(k));
          }
        });
  }

  private static String complaint(String cell) {
    return cell.isEmpty() ? "the cell is empty" : NumberStyle.complaint(cell, Double.NaN);
  }

  private static String shape(Entries entries) {
    return entries.rows() + " by " + entries.columns();
  }
}
