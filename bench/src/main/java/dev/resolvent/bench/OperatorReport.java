package dev.resolvent.bench;

import static dev.resolvent.bench.Reports.format;
import static dev.resolvent.bench.Reports.median;
import static dev.resolvent.bench.Reports.quantile;

import dev.resolvent.bench.NumpyPeer.Layout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Times the quartic operator against NumPy on the same numbers. On a shared machine the memory
 * bandwidth can halve within seconds, so the two take turns in short bursts, and each round gives
 * one ratio.
 */
@Command(
    name = "operator",
    description = "Times the quartic operator against NumPy, one thread each.")
final class OperatorReport implements Callable<Integer> {
  private static final double WARM_UP_SECONDS = 3;
  private static final double BURST_SECONDS = 0.1;

  @Option(names = "--sizes", split = ",", defaultValue = "1,3,10", description = "Instance sizes.")
  int[] sizes;

  @Option(names = "--rounds", defaultValue = "100", description = "Turns for each side.")
  int rounds;

  @Option(
      names = "--python",
      defaultValue = "${env:PYTHON:-python3}",
      description = "A Python with numpy and threadpoolctl.")
  String python;

  @Option(names = "--peers", defaultValue = "${sys:resolvent.peers:-bench/peers}", hidden = true)
  Path peers;

  @Override
  public Integer call() throws IOException {
    Reports.printMachine();
    Reports.printHeader(
        List.of("Size", "Resolvent, µs", "NumPy, µs", "NumPy / Resolvent", "Quartiles"));
    String versions = "";
    for (int size : sizes) {
      var ours = new QuarticOperatorBenchmark();
      ours.size = size;
      ours.setUp();
      try (var peer = new NumpyPeer(python, peers.resolve("quartic.py"), size)) {
        burst(ours, WARM_UP_SECONDS);
        versions = peer.load(ours.instance, ours.point, ours.value);
        compare(ours, peer);
      } finally {
        ours.close();
      }
    }
    System.out.println("\n" + versions);
    return 0;
  }

  private void compare(QuarticOperatorBenchmark ours, NumpyPeer peer) throws IOException {
    double[] resolvent = new double[rounds];
    double[] byRows = new double[rounds];
    double[] byColumns = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      byRows[round] = peer.burst(Layout.C, BURST_SECONDS);
      resolvent[round] = burst(ours, BURST_SECONDS);
      byColumns[round] = peer.burst(Layout.F, BURST_SECONDS);
    }
    double[] numpy = median(byRows) < median(byColumns) ? byRows : byColumns;
    double[] ratios = new double[rounds];
    Arrays.setAll(ratios, round -> numpy[round] / resolvent[round]);
    Reports.printRow(
        List.of(
            Integer.toString(ours.size),
            format("%,.1f", median(resolvent)),
            format("%,.1f", median(numpy)),
            format("%.2f", median(ratios)),
            format("%.2f", quantile(ratios, 0.25)) + format(" to %.2f", quantile(ratios, 0.75))));
  }

  /** Returns the microseconds of an evaluation, after half as long untimed to refill the caches. */
  private static double burst(QuarticOperatorBenchmark ours, double seconds) {
    repeat(ours, seconds / 2);
    return repeat(ours, seconds);
  }

  private static double repeat(QuarticOperatorBenchmark ours, double seconds) {
    long start = System.nanoTime();
    long calls = 0;
    double elapsed;
    do {
      ours.evaluate();
      calls++;
      elapsed = (System.nanoTime() - start) / 1e9;
    } while (elapsed < seconds);
    return elapsed / (double) calls * 1e6;
  }
}
