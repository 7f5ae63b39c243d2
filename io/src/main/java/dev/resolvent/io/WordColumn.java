package dev.resolvent.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The distinct words of a column, without regard to case. Each gets a code as it is first seen. */
final class WordColumn {
  /** The heap that a word takes beside its letters: two strings and a map's entry. */
  private static final int BYTES_PER_WORD = 160;

  private final Scratch scratch;
  private final Map<String, Integer> codes = new HashMap<>();
  private final List<String> words = new ArrayList<>();
  private int numbers;
  private boolean mixedCase;
  private @Nullable InputException firstWord;

  WordColumn(Scratch scratch) {
    this.scratch = scratch;
  }

  int code(Cell cell) throws InputException {
    String text = cell.text();
    Integer known = codes.putIfAbsent(Words.key(text), words.size());
    if (known != null) {
      mixedCase |= !words.get(known).equals(text);
      return known;
    }
    if (!scratch.keepOnHeap(BYTES_PER_WORD + 4L * text.length())) {
      throw cell.error(
          "the heap has no room for more than its %d different words; leave it out with --ignore"
              .formatted(words.size()));
    }
    if (CellKind.of(text) == CellKind.NUMBER) {
      numbers++;
    } else if (firstWord == null) {
      firstWord = cell.error(NumberStyle.complaint(text, Double.NaN));
    }
    words.add(text);
    return words.size() - 1;
  }

  /** Refuses a column of numbers in which one placeholder, such as "?", was merely common. */
  void requireWords() throws InputException {
    if (numbers > 0 && numbers >= words.size() - numbers) {
      refuseAnyWord();
    }
  }

  /** Reports the first word, if there is one, as being no number. */
  void refuseAnyWord() throws InputException {
    if (firstWord != null) {
      throw firstWord;
    }
  }

  boolean hadMixedCase() {
    return mixedCase;
  }

  /** Returns the words in the order of their codes. */
  List<String> words() {
    return words;
  }

  /** Returns the codes in the alphabetical order of their words, which no order of rows changes. */
  int[] sortedCodes() {
    return codes.entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .mapToInt(Map.Entry::getValue)
        .toArray();
  }
}
