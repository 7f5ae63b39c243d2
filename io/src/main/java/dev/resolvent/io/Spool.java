package dev.resolvent.io;

import dev.resolvent.offheap.Matrix.EntryVisitor;

/**
 * A packed list of matrix entries that grows with what is read, never with what a header claims.
 * Entries come row by row and from left to right, and keep every bit of their values.
 *
 * <p>An entry starts with 16 bits: two for the form of its value, one for "in the next row", and
 * the rest for the step from the column before. So one of a row of ones takes two bytes.
 */
final class Spool {
  private static final int SAME_VALUE = 0;
  private static final int FLOAT_VALUE = 1;
  private static final int DOUBLE_VALUE = 2;
  private static final int END_OF_BLOCK = 3;
  private static final int NEXT_ROW = 4;
  private static final int FLAG_BITS = 3;

  /** Steps that stand for "the column follows" and "the row and the column follow". */
  private static final int FAR_COLUMN = 0x1ffe;

  private static final int FAR_ROW = 0x1fff;

  /** The longest entry, and the mark that ends a block. */
  private static final int RESERVE = 12;

  private final Blocks blocks;

  /** A plain array: buffers and var handles are slow until they are compiled. */
  private final char[] tail = new char[Blocks.LENGTH];

  private int end;
  private long lastRow;
  private int lastColumn;
  private long lastBits;

  Spool(Scratch scratch) {
    blocks = new Blocks(scratch);
  }

  void add(long row, int column, double value) {
    if (end > Blocks.LENGTH - RESERVE) {
      tail[end] = END_OF_BLOCK;
      blocks.add(tail);
      end = 0;
    }
    int at = end + 1;
    int flags = row == lastRow ? 0 : NEXT_ROW;
    int step = row == lastRow ? column - lastColumn : column;
    if (row - lastRow > 1) {
      step = FAR_ROW;
      at = putInt(putLong(at, row), column);
    } else if (step >= FAR_COLUMN) {
      step = FAR_COLUMN;
      at = putInt(at, column);
    }
    long bits = Double.doubleToRawLongBits(value);
    if (bits == lastBits) {
      flags |= SAME_VALUE;
    } else if ((float) value == value) {
      flags |= FLOAT_VALUE;
      at = putInt(at, Float.floatToRawIntBits((float) value));
    } else {
      flags |= DOUBLE_VALUE;
      at = putLong(at, bits);
    }
    tail[end] = (char) (step << FLAG_BITS | flags);
    end = at;
    lastRow = row;
    lastColumn = column;
    lastBits = bits;
  }

  /** Returns a cursor before the first entry. Nothing may be added while it is in use. */
  Cursor cursor() {
    tail[end] = END_OF_BLOCK;
    return new Cursor();
  }

  void show(EntryVisitor visitor) {
    for (Cursor entry = cursor(); entry.next(); ) {
      visitor.visit(entry.row, entry.column, entry.value);
    }
  }

  /** Gives the disk space back early. Nothing can be read afterwards. */
  void discard() {
    blocks.discard();
  }

  private int putInt(int at, int bits) {
    tail[at] = (char) bits;
    tail[at + 1] = (char) (bits >>> 16);
    return at + 2;
  }

  private int putLong(int at, long bits) {
    return putInt(putInt(at, (int) bits), (int) (bits >>> 32));
  }

  /** Walks the entries in order. */
  final class Cursor {
    long row;
    int column;
    double value;

    private final char[] block = new char[Blocks.LENGTH];
    private long nextBlock;
    private int at;

    private Cursor() {
      load();
    }

    boolean next() {
      if (block[at] == END_OF_BLOCK && !load()) {
        return false;
      }
      int head = block[at++];
      int step = head >>> FLAG_BITS;
      if ((head & NEXT_ROW) != 0) {
        row++;
        column = 0;
      }
      if (step == FAR_ROW) {
        row = takeLong();
      }
      column = step < FAR_COLUMN ? column + step : takeInt();
      if ((head & DOUBLE_VALUE) != 0) {
        value = Double.longBitsToDouble(takeLong());
      } else if ((head & FLOAT_VALUE) != 0) {
        value = Float.intBitsToFloat(takeInt());
      }
      return true;
    }

    private int takeInt() {
      at += 2;
      return block[at - 2] | block[at - 1] << 16;
    }

    private long takeLong() {
      return Integer.toUnsignedLong(takeInt()) | (long) takeInt() << 32;
    }

    /** Moves to the next block, if there is one. Only the block of an empty spool is empty. */
    private boolean load() {
      if (nextBlock > blocks.count()) {
        return false;
      }
      if (nextBlock == blocks.count()) {
        System.arraycopy(tail, 0, block, 0, end + 1);
      } else {
        blocks.read(nextBlock, block);
      }
      nextBlock++;
      at = 0;
      return true;
    }
  }
}
