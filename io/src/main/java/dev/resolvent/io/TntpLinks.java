package dev.resolvent.io;

import dev.resolvent.problem.Traffic.Link;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;

/** Reads a TNTP network file. */
final class TntpLinks {
  static final String ZONES = "NUMBER OF ZONES";
  static final String LINKS = "NUMBER OF LINKS";

  private static final String NODES = "NUMBER OF NODES";
  private static final int FEWEST_VALUES = 7;

  /** The columns in their usual order, each with the names that a heading may give it. */
  private enum Column {
    FROM("the first node", "initnode|fromnode|tailnode|from|tail"),
    TO("the second node", "termnode|tonode|headnode|to|head"),
    CAPACITY("the capacity", "capacity"),
    LENGTH("the length", "length"),
    TIME("the free-flow time", "freeflowtime|fftt"),
    B("b", "b"),
    POWER("the power", "power"),
    SPEED("the speed", "speed|speedlimit"),
    TOLL("the toll", "toll");

    final String what;
    final String names;

    Column(String what, String names) {
      this.what = what;
      this.names = names;
    }

    boolean isNeeded() {
      return this != LENGTH && this != SPEED && this != TOLL;
    }
  }

  final List<Link> links = new ArrayList<>();

  /** These two are −1 if the file does not give them. */
  final int zones;

  final int firstThroughNode;

  private final TntpLines lines;

  private final Map<Column, Integer> place = new EnumMap<>(Column.class);

  private int[] bounds = new int[32];
  private int cells;

  TntpLinks(TntpLines lines, OptionalDouble tollWeight, OptionalDouble distanceWeight)
      throws InputException {
    this.lines = lines;
    findColumns(skipToLinks());
    double perToll = weight(tollWeight, "TOLL FACTOR", Column.TOLL);
    double perLength = weight(distanceWeight, "DISTANCE FACTOR", Column.LENGTH);
    int width = cells;
    long first = lines.line();
    do {
      split();
      if (cells != width) {
        throw lines.error(
            "this link has %s values, but that on line %s has %s".formatted(cells, first, width));
      }
      links.add(link(perToll, perLength));
    } while (lines.next());
    zones = lines.count(ZONES);
    firstThroughNode = lines.count("FIRST THRU NODE");
    checkCounts();
  }

  /** Moves to the first link, and returns the text above it that may name the columns. */
  private String skipToLinks() throws InputException {
    String heading = null;
    while (lines.next()) {
      if (lines.startsOrigin() && !lines.text().matches("(?is).*capacity.*")) {
        throw lines.error("this is a file of trips; give the network first, and then the trips");
      }
      if (!lines.isTitle()) {
        split();
        return heading == null ? lines.heading() : heading;
      }
      heading = lines.text().matches("(?is).*capacity.*") ? lines.text() : heading;
    }
    throw lines.error("the file has no links; a TNTP network has a line for each");
  }

  /** Follows a heading that names every value, and the usual order otherwise. */
  private void findColumns(String heading) throws InputException {
    String separators = heading.matches("(?s).*\\w\\W*[\t,;]\\W*\\w.*") ? "[\t,;]" : "[ \t;]";
    List<String> names =
        Arrays.stream(heading.toLowerCase(Locale.ROOT).split(separators))
            .map(name -> name.replaceAll("(?s)\\(.*|[^a-z]", ""))
            .filter(name -> !name.isEmpty())
            .toList();
    boolean named = true;
    boolean usual = true;
    int last = -1;
    for (Column column : Column.values()) {
      for (String name : column.names.split("\\|", -1)) {
        if (names.contains(name)) {
          place.put(column, names.indexOf(name));
        }
      }
      named &= place(column) >= 0 || !column.isNeeded();
      usual &= place(column) < 0 || place(column) > last;
      last = Math.max(last, place(column));
    }
    if (named && names.size() == cells) {
      return;
    }
    if (named && !usual) {
      throw lines.error(
          "the heading has an order of its own, so it must name each of the %s values once"
              .formatted(cells));
    }
    if (cells < FEWEST_VALUES) {
      throw lines.error(
          "a link needs 7 values (from, to, capacity, length, free-flow time, b, power), but this has "
              + cells);
    }
    if (named && names.size() > cells) {
      lines.remark(
          lines.line(),
          "the heading has %s names for %s values; the last columns are taken to be missing"
              .formatted(names.size(), cells));
    }
    place.clear();
    Arrays.stream(Column.values()).limit(cells).forEach(column -> place.put(column, place.size()));
  }

  /** Returns a column's place in a line, or −1. */
  private int place(Column column) {
    return place.getOrDefault(column, -1);
  }

  private double weight(OptionalDouble given, String tag, Column column) throws InputException {
    double own = lines.amount(tag);
    double weight = given.orElse(Double.isNaN(own) ? 0 : own);
    if (given.isEmpty() && weight > 0) {
      lines.remark(lines.lineOf(tag), "weighting " + column.what + " by the file's " + weight);
    }
    if (weight != 0 && place(column) < 0) {
      throw lines.error(column.what + " has a weight, but the links have no column for it");
    }
    return weight;
  }

  /** Commas separate values only where nothing else does: they may be decimal ones. */
  private void split() {
    split(false);
    if (cells < 6 || lines.bytes()[bounds[1] - 1] == ',' || lines.bytes()[bounds[2]] == ',') {
      split(true);
    }
  }

  private void split(boolean atCommas) {
    byte[] bytes = lines.bytes();
    cells = 0;
    for (int at = lines.start(); at < lines.end(); at++) {
      int from = at;
      while (at < lines.end() && !TntpLines.isGap(bytes[at]) && !(atCommas && bytes[at] == ',')) {
        at++;
      }
      if (at > from) {
        bounds = 2 * cells < bounds.length ? bounds : Arrays.copyOf(bounds, 4 * cells);
        bounds[2 * cells] = from;
        bounds[2 * cells++ + 1] = at;
      }
    }
  }

  private Link link(double perToll, double perLength) throws InputException {
    double toll = perToll == 0 ? 0 : perToll * number(Column.TOLL);
    double distance = perLength == 0 ? 0 : perLength * number(Column.LENGTH);
    try {
      return new Link(
          node(Column.FROM),
          node(Column.TO),
          number(Column.TIME),
          number(Column.CAPACITY),
          number(Column.B),
          number(Column.POWER),
          toll + distance);
    } catch (IllegalArgumentException e) {
      throw lines.error(String.valueOf(e.getMessage()));
    }
  }

  private int node(Column column) throws InputException {
    int k = place(column);
    return lines.node(bounds[2 * k], bounds[2 * k + 1], column.what);
  }

  private double number(Column column) throws InputException {
    int k = place(column);
    return lines.number(bounds[2 * k], bounds[2 * k + 1], column.what);
  }

  private void checkCounts() throws InputException {
    int declared = lines.count(LINKS);
    String found = "<%s> is %s, but the file has %s".formatted(LINKS, declared, links.size());
    if (declared > links.size()) {
      throw lines.error(
          found + "; it is cut off, or line " + lines.lineOf(LINKS) + " needs correcting");
    } else if (declared >= 0 && declared < links.size()) {
      lines.remark(lines.lineOf(LINKS), found + "; all are used");
    }
    long[] ends = new long[links.size()];
    int highest = 0;
    for (int a = 0; a < ends.length; a++) {
      Link link = links.get(a);
      ends[a] = (long) link.from() << Integer.SIZE | link.to();
      highest = Math.max(highest, Math.max(link.from(), link.to()));
    }
    int nodes = lines.count(NODES);
    if (nodes >= 0 && highest > nodes) {
      lines.remark(
          lines.lineOf(NODES),
          "<%s> is %s, but a link has node %s".formatted(NODES, nodes, highest));
    }
    Arrays.sort(ends);
    for (int a = 1; a < ends.length; a++) {
      if (ends[a] == ends[a - 1]) {
        lines.remark(
            0,
            "several links lead from node %s to node %s; all such are kept as parallel roads"
                .formatted(ends[a] >> Integer.SIZE, (int) ends[a]));
        return;
      }
    }
  }
}
