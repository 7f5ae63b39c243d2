package dev.resolvent.bench;

import static dev.resolvent.bench.Reports.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Reports {@link MatricesBenchmark} as ratios. */
@Command(name = "matrices", description = "Times matrix products against OpenBLAS and netlib.")
final class MatricesReport implements Callable<Integer> {
  @Option(
      names = "--orders",
      split = ",",
      defaultValue = "8,32,128,256,512,1024,2048",
      description = "Sizes of the square matrices.")
  int[] orders;

  @Override
  public Integer call() throws IOException, RunnerException {
    Reports.printMachine();
    Reports.printHeader(
        List.of(
            "Order",
            "FMA peak, GFLOP/s",
            "AB",
            "Of peak",
            "/ OpenBLAS",
            "/ netlib Java",
            "/ netlib vector",
            "/ netlib native",
            "AᵀA",
            "/ syrk"));
    List<String> sides =
        new ArrayList<>(List.of("peak", "oursGram", "openblasGram", "ours", "openblas"));
    sides.addAll(Netlib.SIDES);
    for (int n : orders) {
      Laps laps =
          Laps.of(
              MatricesBenchmark.class, Integer.toString(n), sides, n > 1024 ? 3 : n > 512 ? 7 : 15);
      double share = 2.0 * n * n * n / Ceilings.OPERATIONS * laps.speed("ours", "peak");
      List<String> row =
          new ArrayList<>(
              List.of(
                  Integer.toString(n),
                  format("%.0f", Ceilings.OPERATIONS / laps.median("peak")),
                  laps.time("ours"),
                  format("%.0f%%", 100 * share),
                  laps.ratio("ours", "openblas")));
      Netlib.SIDES.forEach(peer -> row.add(laps.ratio("ours", peer)));
      row.addAll(List.of(laps.time("oursGram"), laps.ratio("oursGram", "openblasGram")));
      Reports.printRow(row);
    }
    return 0;
  }
}
