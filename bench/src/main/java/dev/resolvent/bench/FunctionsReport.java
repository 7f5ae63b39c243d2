package dev.resolvent.bench;

import static dev.resolvent.bench.Reports.format;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine.Command;

/** Reports {@link FunctionsBenchmark} as ratios. */
@Command(
    name = "functions",
    description = "Times exp, log1p and the logistic function against the JDK's.")
final class FunctionsReport implements Callable<Integer> {
  @Override
  public Integer call() throws IOException, RunnerException {
    Reports.printMachine();
    Reports.printHeader(
        List.of("Function", "ns an entry", "/ a loop over `Math`", "/ the Vector API's own"));
    for (String function : List.of("exp", "log1p", "logistic")) {
      Laps laps = Laps.of(FunctionsBenchmark.class, function, List.of("ours", "math", "jdk"), 21);
      Reports.printRow(
          List.of(
              function,
              format("%.1f", laps.median("ours") / FunctionsBenchmark.SIZE),
              laps.ratio("ours", "math"),
              laps.ratio("ours", "jdk")));
    }
    return 0;
  }
}
