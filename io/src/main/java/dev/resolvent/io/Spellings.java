package dev.resolvent.io;

import java.util.List;
import java.util.Map;

/**
 * How the targets in a binary file were written. There a number stands for itself, and a word is a
 * NaN that carries the word's position in its low bits.
 *
 * @param numbers the text of the first few different numbers
 */
record Spellings(List<String> words, Map<Double, String> numbers) {
  private static final long FIRST_WORD = 0x7ff8_0000_0000_0000L;

  static double codeOfWord(int position) {
    return Double.longBitsToDouble(FIRST_WORD + position);
  }

  /** Writes a number whose text was not kept. */
  static String plain(double number) {
    String text = Double.toString(number);
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }

  boolean isValid(double code) {
    return Double.isFinite(code) || (position(code) >= 0 && position(code) < words.size());
  }

  String text(double code) {
    if (Double.isNaN(code)) {
      return words.get((int) position(code));
    }
    String text = numbers.get(code + 0.0);
    return text == null ? plain(code) : text;
  }

  private static long position(double code) {
    return Double.doubleToRawLongBits(code) - FIRST_WORD;
  }
}
