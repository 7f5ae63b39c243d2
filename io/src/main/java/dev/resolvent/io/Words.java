package dev.resolvent.io;

import java.text.Normalizer;
import java.util.Locale;

/** When two pieces of text are the same word: labels, categories and column names. */
final class Words {
  /** Longer text is compared as written: normalising a run of accents takes quadratic time. */
  private static final int LONGEST_NORMALISED = 500;

  private Words() {}

  /** Returns a form that ignores case, and the several ways Unicode has to write one letter. */
  static String key(String text) {
    boolean asWritten = text.length() > LONGEST_NORMALISED;
    return (asWritten ? text : Normalizer.normalize(text, Normalizer.Form.NFKC))
        .toLowerCase(Locale.ROOT);
  }

  static boolean same(String first, String second) {
    return key(first).equals(key(second));
  }
}
