package dev.resolvent.cli;

import dev.resolvent.io.EntryRule;
import dev.resolvent.io.MatrixFiles;
import dev.resolvent.offheap.Vec;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** A value of {@code --lower} or {@code --upper}: one number for all entries, or a file of them. */
record Bound(String option, String text) {

  boolean isFile() {
    return Double.isNaN(number());
  }

  /** Returns the bound for each entry, every one of which must pass the rule. */
  Vec read(long size, EntryRule rule, Arena arena, Consumer<String> notes) throws IOException {
    Vec values;
    if (!isFile()) {
      values = Vec.allocate(arena, size);
      values.fill(number());
    } else if (Files.exists(Path.of(text))) {
      values = MatrixFiles.readVector(Path.of(text), size, rule, arena, notes);
    } else {
      throw new IllegalArgumentException(option + " " + text + " is neither a number nor a file");
    }
    // For a number, and for the zeros that a sparse file leaves out.
    for (long i = 0; i < size; i++) {
      Optional<String> objection = rule.objection(i, values.get(i));
      if (objection.isPresent()) {
        throw new IllegalArgumentException(option + " " + text + ": " + objection.get());
      }
    }
    return values;
  }

  private double number() {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> Numbers.parse(text);
    };
  }
}
