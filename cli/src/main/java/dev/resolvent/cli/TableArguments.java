package dev.resolvent.cli;

import dev.resolvent.io.DataOptions;
import dev.resolvent.io.DataOptions.Header;
import dev.resolvent.io.DataOptions.IndexBase;
import dev.resolvent.io.DataOptions.Missing;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read rows of data, be there a target or not. */
final class TableArguments {
  @Option(
      names = "--ignore",
      paramLabel = "COLUMNS",
      split = ",",
      hideParamSyntax = true,
      description = "Columns to leave out, separated by commas.")
  List<String> ignored = new ArrayList<>();

  @Option(
      names = "--weights",
      paramLabel = "COLUMN",
      description = "Row weights; a weight of 2 acts as two copies of the row.")
  @Nullable String weights;

  @Option(
      names = "--missing",
      paramLabel = "drop|mean",
      description = "Leave out rows with an empty, NA or NaN cell, or fill in the column's mean.")
  @Nullable String missing;

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      description = "Whether the first row holds names. Default: found from the content.")
  @Nullable String header;

  @Option(
      names = "--index-base",
      paramLabel = "0|1",
      description = "The first index of a LIBSVM file. Default: 1, unless the file holds a 0.")
  @Nullable String indexBase;

  DataOptions options() {
    var options = new DataOptions().ignore(ignored);
    if (weights != null) {
      options.weights(weights);
    }
    if (missing != null) {
      options.missing(missing(missing));
    }
    if (header != null) {
      options.header(header(header));
    }
    if (indexBase != null) {
      options.indexBase(
          choice("--index-base", indexBase, Map.of("0", IndexBase.ZERO, "1", IndexBase.ONE)));
    }
    return options;
  }

  static Missing missing(String given) {
    return choice("--missing", given, Map.of("drop", Missing.DROP, "mean", Missing.MEAN));
  }

  static Header header(String given) {
    return choice("--header", given, Map.of("yes", Header.YES, "no", Header.NO));
  }

  static <T> T choice(String option, String given, Map<String, T> choices) {
    T chosen = choices.get(given.toLowerCase(Locale.ROOT));
    if (chosen == null) {
      String allowed = String.join(" or ", new TreeSet<>(choices.keySet()));
      throw new IllegalArgumentException(
          option + " must be " + allowed + ", but is '" + given + "'");
    }
    return chosen;
  }
}
