package dev.resolvent.io;

import static dev.resolvent.io.InputException.quote;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.resolvent.prox.Cone;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The cones that a CBF file can name, with its tables of weights for power cones. */
final class CbfCones {
  private static final Pattern POWER = Pattern.compile("@(\\d{1,9}):POW(\\*?)");

  private final Fields fields;
  private final List<List<Double>> primal = new ArrayList<>();
  private final List<List<Double>> dual = new ArrayList<>();

  CbfCones(Fields fields) {
    this.fields = fields;
  }

  /** Adds an entry of POWCONES, or of POW*CONES. */
  void addWeights(List<Double> weights, boolean isDual) throws InputException {
    var shares = new ArrayList<Double>();
    double sum = weights.getLast();
    for (int k = weights.size() - 2; k >= 0; k--) {
      sum += weights.get(k);
      double share = weights.get(k) / sum;
      if (!(share > 0 && share < 1)) {
        throw fields.error("the weights of this power cone differ too much in size");
      }
      shares.add(share);
    }
    (isDual ? dual : primal).add(List.copyOf(shares.reversed()));
  }

  /** Reads a line that holds a cone's name and its size. */
  Domain read() throws InputException {
    String name = fields.keyword(0);
    int size = fields.whole(1, "a cone's size", 0, Integer.MAX_VALUE);
    return switch (name) {
      case "F" -> new Domain.Linear(size, NEGATIVE_INFINITY, POSITIVE_INFINITY);
      case "L+" -> Domain.Linear.nonnegative(size);
      case "L-" -> new Domain.Linear(size, NEGATIVE_INFINITY, 0);
      case "L=" -> new Domain.Linear(size, 0, 0);
      case "Q" -> secondOrder(size);
      case "QR" -> {
        requireSize(size >= 2, "at least 2");
        yield size == 2
            ? Domain.Linear.nonnegative(size)
            : new Domain.Plain(size, Cone.rotatedSecondOrder(size), false);
      }
      case "EXP", "EXP*" -> {
        requireSize(size == 3, "3");
        Cone cone = Cone.exponential();
        yield new Domain.Plain(size, name.equals("EXP") ? cone : cone.dual(), true);
      }
      default -> power(name, size);
    };
  }

  private Domain secondOrder(int size) throws InputException {
    requireSize(size >= 1, "at least 1");
    return size == 1
        ? Domain.Linear.nonnegative(size)
        : new Domain.Plain(size, Cone.secondOrder(size), false);
  }

  private Domain power(String name, int size) throws InputException {
    Matcher match = POWER.matcher(name);
    if (!match.matches()) {
      throw fields.error(
          "the cone %s is unknown or not supported; expected F, L+, L-, L=, Q, QR, EXP, EXP*, @k:POW or @k:POW*"
              .formatted(quote(fields.name(0))));
    }
    boolean isDual = !match.group(2).isEmpty();
    List<List<Double>> table = isDual ? dual : primal;
    int entry = Integer.parseInt(match.group(1));
    if (entry >= table.size()) {
      throw fields.error(
          "%s needs entry %s, counted from 0, of an earlier POW%sCONES, which has %s"
              .formatted(name, entry, match.group(2), table.size()));
    }
    List<Double> shares = table.get(entry);
    requireSize(size > shares.size(), "at least its number of weights, " + (shares.size() + 1));
    if (shares.isEmpty()) {
      return secondOrder(size);
    }
    return size == shares.size() + 1
        ? Domain.Linear.nonnegative(size)
        : new Domain.Power(size, shares, isDual);
  }

  private void requireSize(boolean right, String expected) throws InputException {
    if (!right) {
      throw fields.error(
          "the size of %s must be %s, but is %s"
              .formatted(fields.keyword(0), expected, quote(fields.name(1))));
    }
  }
}
