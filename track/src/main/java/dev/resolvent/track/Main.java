package dev.resolvent.track;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine;

/** The entry point. Whatever goes wrong ends as one message and code 2, never as a regression. */
public final class Main {
  private static final int FAILED = 2;

  private Main() {}

  /** Compares, in the checkout that the property {@code resolvent.root} names, and exits. */
  public static void main(String[] args) {
    Path checkout = Path.of(System.getProperty("resolvent.root", "."));
    System.exit(
        run(
            checkout,
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            args));
  }

  static int run(Path checkout, PrintWriter out, PrintWriter err, String... args) {
    try {
      return new CommandLine(new CompareCommand(checkout))
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler(
              (e, _) -> fail(err, describe(e) + " (see 'bench/compare --help')"))
          .setExecutionExceptionHandler((e, _, _) -> fail(err, describe(e)))
          .execute(args);
    } catch (OutOfMemoryError _) {
      return fail(err, "the results do not fit in memory");
    }
  }

  private static String describe(Exception e) {
    return switch (e) {
      case Failure _, CommandLine.ParameterException _ -> String.valueOf(e.getMessage());
      case IOException io -> Failure.describe(io);
      default -> e.toString();
    };
  }

  private static int fail(PrintWriter err, String message) {
    err.println("compare: " + message);
    return FAILED;
  }
}
