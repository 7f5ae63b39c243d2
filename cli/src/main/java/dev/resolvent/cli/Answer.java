package dev.resolvent.cli;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;

/**
 * What a command found, in the user's terms.
 *
 * @param summary a sentence on what was solved, for people
 */
record Answer(
    String summary, OptionalDouble objective, OptionalDouble intercept, List<Part> parts) {

  /** An array of the answer, with its JSON field, its heading for people and its entries' names. */
  static final class Part {
    final String field;
    final String heading;
    final double[] values;
    final IntFunction<String> names;

    Part(String field, String heading, double[] values, IntFunction<String> names) {
      this.field = field;
      this.heading = heading;
      this.values = values;
      this.names = names;
    }

    /** Names the entries by a word and their number from 1. */
    static Part numbered(String field, String heading, double[] values, String word) {
      return new Part(field, heading, values, index -> word + " " + (index + 1));
    }
  }
}
