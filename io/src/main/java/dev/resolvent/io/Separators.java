package dev.resolvent.io;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the character that separates the cells of delimited text. */
final class Separators {
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([,;\t|])\"?[,;]*");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern DIGIT = Pattern.compile("\\d");
  private static final Pattern BLANKS = Pattern.compile("[ \t]+");
  private static final Pattern SPACED_DECIMAL_COMMAS =
      Pattern.compile("[-+]?\\d++(?:,\\d++)?(?: ++[-+]?\\d++(?:,\\d++)?)++");

  private Separators() {}

  /** Tells whether a line is the "sep=;" with which spreadsheets name the separator. */
  static boolean isDeclaration(String line) {
    return DECLARED.matcher(line).matches();
  }

  /** Looks at the first lines, and leaves the file rewound. */
  static byte find(Lines lines) throws InputException {
    List<String> all = new ArrayList<>();
    lines.rewind();
    while (!lines.sampledEnough(all.size()) && lines.next()) {
      String line = lines.text();
      if (!line.isBlank() && !line.startsWith("# ")) {
        all.add(line);
      }
    }
    lines.rewind();
    var declared = DECLARED.matcher(all.isEmpty() ? "" : all.getFirst());
    if (declared.matches()) {
      return (byte) declared.group(1).charAt(0);
    }
    // Titles have punctuation of their own, so lines with digits have the say.
    List<String> withDigits = all.stream().filter(line -> DIGIT.matcher(line).find()).toList();
    List<String> sample =
        (withDigits.isEmpty() ? all : withDigits)
            .stream().map(line -> QUOTED.matcher(line).replaceAll("q")).toList();
    for (char candidate : new char[] {';', '\t', '|', ','}) {
      long holding = sample.stream().filter(line -> holds(line, candidate)).count();
      if (2 * holding > sample.size()
          || (holding > 0 && holds(sample.getLast(), candidate) && 2 * holding == sample.size())) {
        if (candidate != '\t') {
          return (byte) candidate;
        } else if (sample.stream().noneMatch(line -> line.contains(",\t"))) {
          return areTabsForAlignment(sample) ? Cells.BLANKS : (byte) '\t';
        }
      }
    }
    return Cells.BLANKS;
  }

  private static boolean holds(String line, char candidate) {
    String text = line.strip();
    int at = text.indexOf(candidate);
    return switch (candidate) {
      case '\t' -> line.indexOf('\t') >= 0;
      case ',' -> at >= 0 && !SPACED_DECIMAL_COMMAS.matcher(text).matches();
      default -> at >= 0;
    };
  }

  /** Tabs that line columns up vary in number from row to row, or stand beside spaces that part. */
  private static boolean areTabsForAlignment(List<String> sample) {
    long byTabs =
        sample.stream()
            .map(line -> line.stripTrailing().chars().filter(c -> c == '\t').count())
            .distinct()
            .count();
    long byBlanks =
        sample.stream()
            .map(line -> BLANKS.matcher(line.strip()).results().count())
            .distinct()
            .count();
    return byBlanks < byTabs || sample.stream().noneMatch(line -> line.strip().contains("\t"));
  }
}
