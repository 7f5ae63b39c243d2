package dev.resolvent.io;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The variables, or the rows, of a conic file, as the list of their names: the scalars, then the
 * triangles of the matrices. It takes no memory for each member, so a size can be declared before
 * it is believed.
 */
final class Members extends AbstractList<String> {
  private static final int MOST = 1 << 29;

  /** A symmetric matrix, or a diagonal one, whose entries begin at an offset after the scalars. */
  record Block(int number, int offset, int order, boolean diagonal) {
    /** Returns a code for an entry, which {@link #resolve} turns into its member. */
    int code(int i, int j) {
      int column = Math.min(i, j);
      return ~(offset + (diagonal ? i : (int) before(column) + Math.abs(i - j)));
    }

    private long before(long column) {
      return column * order - column * (column - 1) / 2;
    }
  }

  final List<Block> blocks = new ArrayList<>();
  private final List<Domain> scalarDomains = new ArrayList<>();
  private final List<Domain> blockDomains = new ArrayList<>();
  private final NavigableMap<Integer, Block> byOffset = new TreeMap<>();
  private final Origin origin;
  private final String scalarName;
  private final String blockName;
  private final int base;
  private int scalars;
  private int entries;
  private long extent;
  private long largest;
  private long largestLine = 1;

  /** Names count from the base. From 0 they show a lower triangle, and from 1 an upper. */
  Members(Origin origin, String scalarName, String blockName, int base) {
    this.origin = origin;
    this.scalarName = scalarName;
    this.blockName = blockName;
    this.base = base;
  }

  void addScalars(Domain domain) throws InputException {
    announce(domain.size(), domain.size());
    scalarDomains.add(domain);
    scalars += domain.size();
  }

  void addBlock(int order, boolean diagonal) throws InputException {
    long size = diagonal ? order : order * (order + 1L) / 2;
    announce(size, order);
    var block = new Block(blocks.size(), entries, order, diagonal);
    blocks.add(block);
    byOffset.put(entries, block);
    blockDomains.add(
        size == order
            ? Domain.Linear.nonnegative(order)
            : new Domain.Semidefinite((int) size, order));
    entries += (int) size;
  }

  private void announce(long size, int side) throws InputException {
    if (size() + size > MOST) {
      throw origin.error(
          "a model can have at most 2^29 variables or rows, matrix entries included");
    }
    extent += side;
    if (size > largest) {
      largest = size;
      largestLine = origin.line();
    }
  }

  int scalars() {
    return scalars;
  }

  /** Returns the number of scalars plus the orders of the matrices. */
  long extent() {
    return extent;
  }

  /** Returns the line that declares the most members. */
  long largestLine() {
    return largestLine;
  }

  List<Domain> domains() {
    var all = new ArrayList<>(scalarDomains);
    all.addAll(blockDomains);
    return all;
  }

  /** Returns the member for a scalar's number or an entry's code, once all are declared. */
  int resolve(int code) {
    return code >= 0 ? code : scalars + ~code;
  }

  @Override
  public int size() {
    return scalars + entries;
  }

  @Override
  public String get(int member) {
    if (Objects.checkIndex(member, size()) < scalars) {
      return scalarName + (member + base);
    }
    Map.Entry<Integer, Block> found = Objects.requireNonNull(byOffset.floorEntry(member - scalars));
    Block block = found.getValue();
    int place = member - scalars - block.offset;
    int column = block.diagonal ? place : columnOf(block, place);
    int row = block.diagonal ? place : column + place - (int) block.before(column);
    String indices = base == 0 ? row + "," + column : (column + base) + "," + (row + base);
    return blockName + (block.number + base) + "[" + indices + "]";
  }

  private static int columnOf(Block block, int place) {
    // Counted from the end, the columns hold 1, 2, 3, … entries.
    long fromEnd = block.before(block.order) - 1 - place;
    return block.order - 1 - (int) ((Math.sqrt(8.0 * (double) fromEnd + 1) - 1) / 2);
  }
}
