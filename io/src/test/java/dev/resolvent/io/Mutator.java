package dev.resolvent.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Damages a file at random: its bytes, and in a text also its words and lines. */
final class Mutator {
  private static final String ALPHABET = "0123456789.,;:\t \n\r\"'#%*@${}-+eEdx|\0\u00c2\u00ff";
  private static final Pattern WORD = Pattern.compile("[^\\s,;:]+");
  private static final List<String> EXTREMES =
      List.of(
          "",
          "0",
          "-1",
          "2",
          "0.5",
          "1e20",
          "-1e30",
          "1e308",
          "-1.7e308",
          "1e999",
          "4e-324",
          "NaN",
          "inf",
          "2147483647",
          "2147483648",
          "-2147483648",
          "9223372036854775808");

  private final SplittableRandom random;

  Mutator(long seed) {
    random = new SplittableRandom(seed);
  }

  byte[] text(String sample) {
    String text = sample;
    for (int changes = random.nextInt(1, 4); changes > 0 && !text.isBlank(); changes--) {
      text =
          switch (random.nextInt(8)) {
            case 0, 1 -> changeCharacter(text);
            case 2, 3, 4 -> changeWord(text);
            case 5, 6 -> changeLine(text);
            default -> text.substring(0, random.nextInt(text.length()));
          };
    }
    return text.getBytes(ISO_8859_1);
  }

  byte[] bytes(byte[] sample) {
    byte[] bytes = sample.clone();
    for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
      int at = random.nextInt(bytes.length);
      int[] choices = {
        0, 1, 0xff, bytes[at] + 1, bytes[at] - 1, bytes[at] ^ (1 << random.nextInt(8))
      };
      bytes[at] = (byte) choices[random.nextInt(choices.length)];
    }
    return random.nextInt(8) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }

  private String changeCharacter(String text) {
    int at = random.nextInt(text.length());
    String put =
        random.nextInt(4) == 0 ? "" : "" + ALPHABET.charAt(random.nextInt(ALPHABET.length()));
    return text.substring(0, at) + put + text.substring(at + random.nextInt(2));
  }

  private String changeWord(String text) {
    List<MatchResult> words = WORD.matcher(text).results().toList();
    if (words.isEmpty()) {
      return text;
    }
    MatchResult word = any(words);
    String put = random.nextBoolean() ? any(EXTREMES) : any(words).group();
    return text.substring(0, word.start()) + put + text.substring(word.end());
  }

  private String changeLine(String text) {
    List<String> lines = new ArrayList<>(text.lines().toList());
    int at = random.nextInt(lines.size());
    switch (random.nextInt(3)) {
      case 0 -> lines.remove(at);
      case 1 -> lines.add(at, any(lines));
      default -> Collections.swap(lines, at, random.nextInt(lines.size()));
    }
    return String.join("\n", lines);
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
