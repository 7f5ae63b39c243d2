package dev.resolvent.io;

import java.util.BitSet;

/** Named columns and a current row: delimited text, or the table that a binary file was made of. */
interface Grid {
  Origin origin();

  ColumnNames names();

  /** Returns a new set of the columns that hold data. */
  BitSet columns();

  /** Tells whether a column's cells can be read. */
  default boolean keeps(int column) {
    return true;
  }

  /** Finds the column that an option names. */
  int column(String key, String option) throws InputException;

  /** Tells whether a column is one of words, as far as is known before its rows are read. */
  boolean holdsWords(int column);

  /** Tells whether a column is known to hold a number. */
  boolean holdsNumbers(int column);

  /** Returns a cell's value, or NaN if it is no number. */
  double number(int column);

  Cell cell(int column);
}
