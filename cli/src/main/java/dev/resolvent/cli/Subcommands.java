package dev.resolvent.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;

/** The commands. Modelling one by reflection is slow, so a run models only those it can reach. */
final class Subcommands {
  /** In the order of the help. */
  private static final List<Class<?>> ALL =
      List.of(
          FitCommand.class,
          PredictCommand.class,
          GameCommand.class,
          ViCommand.class,
          SolveCommand.class,
          TrafficCommand.class,
          SparsePcaCommand.class,
          PrecisionCommand.class,
          CompleteCommand.class,
          ReconstructCommand.class,
          ExampleCommand.class,
          CompareCommand.class,
          ConvertCommand.class,
          InfoCommand.class);

  private Subcommands() {}

  /** Adds the command that the first argument names, or else all of them, and returns the root. */
  static CommandLine addTo(CommandLine root, String... args) {
    for (Class<?> command : ALL) {
      if (args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0])) {
        return root.addSubcommand(command);
      }
    }
    ALL.forEach(root::addSubcommand);
    return root.addSubcommand(HelpCommand.class);
  }

  /** Returns the commands that pose a problem, by name. */
  static Map<String, Class<?>> solving() {
    Map<String, Class<?>> byName = new LinkedHashMap<>();
    for (Class<?> command : ALL) {
      if (SolvingCommand.class.isAssignableFrom(command)) {
        byName.put(command.getAnnotation(Command.class).name(), command);
      }
    }
    return byName;
  }
}
