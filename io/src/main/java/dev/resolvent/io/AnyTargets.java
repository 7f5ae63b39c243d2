package dev.resolvent.io;

import java.util.LinkedHashMap;
import java.util.Map;

/** Targets for a loss that is not known yet: numbers and words, and how they were written. */
final class AnyTargets implements Targets {
  private final boolean columnOfWords;
  private final WordColumn words;

  /** The first different numbers: enough to name two labels and a third. */
  private final Map<Double, String> numbers = new LinkedHashMap<>();

  AnyTargets(boolean columnOfWords, Scratch scratch) {
    this.columnOfWords = columnOfWords;
    words = new WordColumn(scratch);
  }

  @Override
  public boolean takesWords() {
    return true;
  }

  @Override
  public double code(double number, Cell cell) throws InputException {
    boolean word = Double.isNaN(number);
    if (!word && numbers.size() < 3) {
      numbers.computeIfAbsent(number + 0.0, _ -> cell.text());
    }
    double code = word ? Spellings.codeOfWord(words.code(cell)) : number;
    // A column of words may still serve as features, but no loss takes a stray word among numbers.
    if (!columnOfWords && numbers.size() + words.words().size() > 2) {
      words.refuseAnyWord();
    }
    return code;
  }

  Spellings spellings() {
    return new Spellings(words.words(), numbers);
  }
}
