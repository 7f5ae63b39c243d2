package dev.resolvent.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;

/**
 * What a command found, in the user's terms.
 *
 * @param summary a sentence on what was solved, for people
 */
record Answer(
    String summary,
    OptionalDouble objective,
    OptionalDouble intercept,
    List<Part> parts,
    List<Detail> details) {

  Answer(String summary, OptionalDouble objective, OptionalDouble intercept, List<Part> parts) {
    this(summary, objective, intercept, parts, List.of());
  }

  /** What one command adds to the common report. */
  interface Detail {
    /** Adds fields to the report's object. */
    void writeJson(JsonGenerator json) throws IOException;

    /** Adds lines above the answer's arrays. */
    default void writeText(Writer out) throws IOException {}

    /** Writes a table in place of the answer's arrays, or returns false. */
    default boolean writeCsv(Writer out) throws IOException {
      return false;
    }
  }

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
