package dev.resolvent.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Reads the solving command among the arguments of {@code compare}, and its list of methods. */
final class ComparedCommand {
  /** Options that a command heeds after it has posed its problem, so a comparison would not. */
  private static final String REFUSED = "--output|--(path|cv)(-.*)?";

  private ComparedCommand() {}

  /** Parses the words that {@code compare} left. The command's name need not be the first. */
  static SolvingCommand parse(CommandLine compare, List<String> words) {
    Map<String, Class<?>> commands = Subcommands.solving();
    String name = words.stream().filter(commands::containsKey).findFirst().orElse(null);
    if (name == null) {
      throw new ParameterException(
          compare,
          "compare needs the command that poses the problem: one of "
              + String.join(", ", commands.keySet()));
    }
    List<String> arguments = new ArrayList<>(words);
    arguments.remove(name);
    CommandLine line =
        new CommandLine(commands.get(name))
            .setCommandName("resolvent " + name)
            .setExpandAtFiles(compare.isExpandAtFiles())
            .setCaseInsensitiveEnumValuesAllowed(compare.isCaseInsensitiveEnumValuesAllowed())
            .setOut(compare.getOut())
            .setErr(compare.getErr())
            .setUnmatchedArgumentsAllowed(true);
    var parsed = line.parseArgs(arguments.toArray(String[]::new));
    if (!parsed.unmatched().isEmpty()) {
      throw new ParameterException(
          compare,
          "neither compare nor " + name + " takes '" + parsed.unmatched().getFirst() + "'");
    }
    for (OptionSpec option : parsed.matchedOptions()) {
      if (option.longestName().matches(REFUSED)) {
        throw new ParameterException(
            compare,
            option.longestName()
                + " does not go with compare, which solves one problem and keeps no answer;"
                + " it writes --csv, --svg and --json");
      }
    }
    return line.getCommand();
  }

  /**
   * Splits lists such as {@code auto,peg2:alpha=0.3,sigma=0.5,pde}. A piece with = and no colon
   * before it is a parameter of the method before.
   */
  static List<String> methodNames(List<String> lists) {
    List<String> names = new ArrayList<>();
    for (String list : lists) {
      for (String spaced : list.split(",", -1)) {
        String piece = spaced.strip();
        if (piece.matches("[^:]*=.*")) {
          if (names.isEmpty() || !names.getLast().contains(":")) {
            throw new IllegalArgumentException(
                "--methods: '" + piece + "' belongs to no method; write NAME:" + piece);
          }
          names.add(names.removeLast() + "," + piece);
        } else if (!piece.isEmpty()) {
          names.add(piece);
        }
      }
    }
    if (names.isEmpty()) {
      throw new IllegalArgumentException("--methods names no method");
    }
    return names;
  }
}
