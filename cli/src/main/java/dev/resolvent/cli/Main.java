package dev.resolvent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. Whatever goes wrong ends as one line on standard error. */
@Command(
    name = "resolvent",
    description =
        "Solves regressions, games, convex programs and variational inequalities, with a certificate.",
    mixinStandardHelpOptions = true,
    versionProvider = InfoCommand.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:solved",
      "1:stopped without a solution; the best point is still reported",
      "2:bad usage or input",
      "3:proved infeasible or unbounded"
    })
public final class Main {
  static final int BAD_INPUT = 2;

  private Main() {}

  /** Runs a command and exits with its code. */
  public static void main(String[] args) throws IOException {
    // Otherwise picocli opens every jar in search of Groovy, and loads types that no option has.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    VectorModule.load();
    CompilerDirectives.add();
    Interrupt.watch();
    int code = BAD_INPUT;
    try {
      PrintWriter out = writer(FileDescriptor.out);
      PrintWriter err = writer(FileDescriptor.err);
      String training = System.getProperty(Training.PROPERTY);
      code = training == null ? run(out, err, args) : train(out, err, Path.of(training));
    } finally {
      Interrupt.finished(code);
    }
    // System.exit first searches the class path for a logger, which a return does not.
    if (code != 0) {
      System.exit(code);
    }
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    var command =
        Subcommands.addTo(new CommandLine(new Main()), args)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, _) -> fail(err, usageMessage(e)))
            .setExecutionExceptionHandler(
                (e, _, parsed) -> {
                  if (e instanceof IOException || e instanceof IllegalArgumentException) {
                    return fail(err, Objects.toString(e.getMessage(), e.toString()));
                  }
                  throw e;
                });
    try {
      int code = command.execute(args);
      return out.checkError() ? fail(err, "standard output could not be written") : code;
    } catch (OutOfMemoryError e) {
      return fail(err, "the problem does not fit in memory (" + e.getMessage() + ")");
    } catch (ExceptionInInitializerError e) {
      // Kernels that were asked for by name are missing.
      return fail(err, Objects.toString(Objects.requireNonNullElse(e.getCause(), e).getMessage()));
    } finally {
      err.flush();
    }
  }

  private static int train(PrintWriter out, PrintWriter err, Path folder) throws IOException {
    int worst = 0;
    for (String[] args : Training.commands(folder)) {
      worst = Math.max(worst, run(out, err, args));
    }
    return worst;
  }

  private static String usageMessage(ParameterException e) {
    List<String> near =
        e instanceof UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
    String guess = near.isEmpty() ? "" : "; did you mean " + near.getFirst() + "?";
    String help = e.getCommandLine().getCommandSpec().qualifiedName() + " --help";
    return e.getMessage() + guess + " (see '" + help + "')";
  }

  private static int fail(PrintWriter err, String message) {
    err.println("resolvent: " + message.replaceAll("\\R", " "));
    return BAD_INPUT;
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8)));
  }
}
