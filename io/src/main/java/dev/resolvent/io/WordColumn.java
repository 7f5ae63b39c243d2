package dev.resolvent.io;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The distinct words of a column, without regard to case. Each gets a code as it is first seen. */
final class WordColumn {
  private final Map<String, Integer> codes = new HashMap<>();
  private final List<String> words = new ArrayList<>();
  private int numbers;
  private boolean mixedCase;
  private String firstWord = "";
  private long lineOfFirstWord;

  int code(String text, long line) {
    Integer known = codes.putIfAbsent(Words.key(text), words.size());
    if (known != null) {
      mixedCase |= !words.get(known).equals(text);
      return known;
    }
    if (CellKind.of(text) == CellKind.NUMBER) {
      numbers++;
    } else if (firstWord.isEmpty()) {
      firstWord = text;
      lineOfFirstWord = line;
    }
    words.add(text);
    return words.size() - 1;
  }

  /** Refuses a column of numbers in which one placeholder, such as "?", was merely common. */
  void requireWords(Table table, int column) throws InputException {
    if (numbers > 0 && numbers >= words.size() - numbers && !firstWord.isEmpty()) {
      throw table.error(lineOfFirstWord, column, NumberStyle.complaint(firstWord, Double.NaN));
    }
  }

  boolean hadMixedCase() {
    return mixedCase;
  }

  String word(int code) {
    return words.get(code);
  }

  /** Returns the codes in the alphabetical order of their words, which no order of rows changes. */
  List<Integer> sortedCodes() {
    return IntStream.range(0, words.size())
        .boxed()
        .sorted(Comparator.comparing(code -> Words.key(words.get(code))))
        .toList();
  }
}
