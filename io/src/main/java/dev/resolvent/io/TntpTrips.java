package dev.resolvent.io;

import dev.resolvent.problem.Traffic;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** Reads a TNTP file of trips into a problem. */
final class TntpTrips {
  private static final String TOTAL = "TOTAL OD FLOW";

  /** Rounded entries may fall this far short of the declared total. More, and some are missing. */
  private static final double SHORTFALL = 1e-3;

  /** The sum of all entries. */
  double total;

  /** The different pairs of two zones that have demand. */
  int pairs;

  private final TntpLines lines;
  private final Traffic.Builder traffic;
  private long[] keys = new long[64];
  private boolean sorted = true;
  private int origin = -1;
  private int highest;
  private int at;

  /** Whether the last entry had a separator after it, and whether all before it had. */
  private boolean closed = true;

  private boolean othersClosed = true;
  private long entries;

  TntpTrips(TntpLines lines, int zones, Traffic.Builder traffic) throws InputException {
    this.lines = lines;
    this.traffic = traffic;
    while (lines.next()) {
      readLine();
    }
    int own = lines.count(TntpLinks.ZONES);
    if (own >= 0 && zones >= 0 && own != zones) {
      throw lines.error(
          lines.lineOf(TntpLinks.ZONES),
          "these trips are for %s zones, but the network has %s".formatted(own, zones));
    }
    checkEnd();
    if (Math.max(own, zones) >= 0 && highest > Math.max(own, zones)) {
      lines.remark(
          0, "there are %s zones, but node %s has trips".formatted(Math.max(own, zones), highest));
    }
    countPairs();
    if (pairs == 0) {
      lines.remark(0, "no trip leaves its zone, so every flow is zero");
    }
  }

  private void readLine() throws InputException {
    at = lines.start();
    if (lines.startsOrigin()) {
      at += "origin".length();
      skipGaps();
      at += at < lines.end() && lines.bytes()[at] == ':' ? 1 : 0;
      origin = lines.node(word(), at, "the origin");
      at += at < lines.end() && lines.bytes()[at] == ':' ? 1 : 0;
    } else if (origin < 0) {
      if (lines.isTitle() && !lines.text().matches("(?s)[0-9]+\\s*:.*")) {
        return;
      }
      if (lines.tag(TntpLinks.LINKS) != null) {
        throw lines.error("this is a network; give the network first, and then the trips");
      }
      throw lines.error("trips must follow a line such as 'Origin 1'");
    }
    for (skipGaps(); at < lines.end(); skipGaps()) {
      readEntry();
    }
  }

  private void readEntry() throws InputException {
    byte[] bytes = lines.bytes();
    int destination = lines.node(word(), at, "a destination");
    skipGaps();
    if (at == lines.end() || bytes[at++] != ':') {
      throw lines.error("destination " + destination + " must be followed by ':' and its demand");
    }
    while (at < lines.end() && bytes[at] != ';' && TntpLines.isGap(bytes[at])) {
      at++;
    }
    int from = at;
    skipWord();
    // A comma that runs on into digits is a decimal one, or groups thousands.
    while (at + 1 < lines.end() && bytes[at] == ',' && Character.isDigit(bytes[at + 1])) {
      at++;
      skipWord();
    }
    double amount = lines.number(from, at, "a demand");
    try {
      traffic.demand(origin, destination, amount);
    } catch (IllegalArgumentException e) {
      throw lines.error("from " + origin + " to " + destination + ", " + e.getMessage());
    }
    othersClosed &= closed;
    closed = at < lines.end();
    entries++;
    total += amount;
    if (amount > 0 && destination != origin) {
      keep(destination);
    }
  }

  private void keep(int destination) {
    keys = pairs < keys.length ? keys : Arrays.copyOf(keys, 2 * pairs);
    keys[pairs] = (long) origin << Integer.SIZE | destination;
    sorted &= pairs == 0 || keys[pairs - 1] < keys[pairs];
    pairs++;
    highest = Math.max(highest, Math.max(origin, destination));
  }

  /** Passes the next word, and returns where it starts. */
  private int word() {
    skipGaps();
    int from = at;
    skipWord();
    return from;
  }

  private void skipWord() {
    byte[] bytes = lines.bytes();
    while (at < lines.end() && !isGap(bytes[at]) && bytes[at] != ':') {
      at++;
    }
  }

  private void skipGaps() {
    byte[] bytes = lines.bytes();
    while (at < lines.end() && isGap(bytes[at])) {
      at++;
    }
  }

  private static boolean isGap(byte b) {
    return TntpLines.isGap(b) || b == ',';
  }

  /** Looks for the signs of a file that is cut off. */
  private void checkEnd() throws InputException {
    double declared = lines.amount(TOTAL);
    TntpLines.Tag tag = lines.tag(TOTAL);
    if (origin < 0 && tag == null) {
      throw lines.error("the file has no trips; they follow lines such as 'Origin 1'");
    }
    double off = Math.abs(total - declared);
    if (tag != null && off <= Math.max(1e-9 * declared, lastPlace(tag.text()) / 2)) {
      return;
    }
    if (!closed && othersClosed && entries > 1) {
      throw lines.error("the last demand has no ';' after it, so the file may be cut off");
    }
    if (tag != null) {
      String sum =
          new BigDecimal(total).round(new MathContext(10)).stripTrailingZeros().toPlainString();
      String found = "<%s> is %s, but the trips add up to %s".formatted(TOTAL, tag.text(), sum);
      if (total < (1 - SHORTFALL) * declared) {
        throw lines.error(
            found + "; the file is cut off, or line " + tag.line() + " needs correcting");
      }
      lines.remark(tag.line(), found);
    }
  }

  /** Returns the worth of a number's last digit. */
  private static double lastPlace(String number) {
    String[] parts = number.split("[eE]", -1);
    int point = parts[0].indexOf('.');
    int decimals = point < 0 ? 0 : parts[0].length() - point - 1;
    return Math.pow(10, (parts.length > 1 ? Double.parseDouble(parts[1]) : 0) - decimals);
  }

  private void countPairs() {
    if (sorted) {
      return;
    }
    Arrays.sort(keys, 0, pairs);
    int given = pairs;
    for (int k = 1; k < given; k++) {
      if (keys[k] == keys[k - 1] && pairs-- == given) {
        lines.remark(
            0,
            "the demand from %s to %s is given more than once; all such entries are added up"
                .formatted(keys[k] >> Integer.SIZE, (int) keys[k]));
      }
    }
  }
}
