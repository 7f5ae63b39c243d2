package dev.resolvent.bench;

import static dev.resolvent.bench.Reports.format;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.problem.QuarticSaddle;
import dev.resolvent.solver.Inclusion;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times the quartic operator against NumPy, in alternating processes on the same numbers. */
@Command(
    name = "operator",
    description = "Times the quartic operator against NumPy, one thread each.")
final class OperatorReport implements Callable<Integer> {
  @Option(names = "--sizes", split = ",", defaultValue = "1,3,10", description = "Instance sizes.")
  int[] sizes;

  @Option(names = "--rounds", defaultValue = "5", description = "Processes for each side.")
  int rounds;

  @Option(
      names = "--python",
      defaultValue = "${env:PYTHON:-python3}",
      description = "A Python with numpy and threadpoolctl.")
  String python;

  @Option(names = "--peers", defaultValue = "${sys:resolvent.peers:-bench/peers}", hidden = true)
  Path peers;

  private String peerVersion = "";

  @Override
  public Integer call() throws IOException, InterruptedException, RunnerException {
    Reports.printMachine();
    Reports.printHeader(List.of("Size", "Resolvent, µs", "NumPy, µs", "NumPy / Resolvent"));
    for (int size : sizes) {
      double[] ours = new double[rounds];
      double[] theirs = new double[rounds];
      for (int round = 0; round < rounds; round++) {
        var options = new OptionsBuilder().include(QuarticOperatorBenchmark.class.getName());
        var results = Reports.jmh(options.param("size", Integer.toString(size)).forks(1));
        ours[round] = results.iterator().next().getPrimaryResult().getScore();
        theirs[round] = timeNumpy(size);
      }
      double resolvent = Reports.median(ours);
      double numpy = Reports.median(theirs);
      Reports.printRow(
          List.of(
              Integer.toString(size),
              format("%,.1f", resolvent),
              format("%,.1f", numpy),
              format("%.2f", numpy / resolvent)));
    }
    System.out.println("\n" + peerVersion);
    return 0;
  }

  /** Sends the peer the instance, the point and our value of F, which it checks before timing. */
  private double timeNumpy(int size) throws IOException, InterruptedException {
    var command = new ProcessBuilder(python, peers.resolve("quartic.py").toString(), "" + size);
    // These two hold OpenBLAS to an older kernel.
    command.environment().remove("OPENBLAS_CORETYPE");
    command.environment().remove("OPENBLAS_L2_SIZE");
    command.environment().put("OPENBLAS_NUM_THREADS", "1");
    command.environment().put("OMP_NUM_THREADS", "1");
    Process peer = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (Arena arena = Arena.ofConfined();
        OutputStream out = new BufferedOutputStream(peer.getOutputStream())) {
      var instance = QuarticSaddle.generate(size, QuarticOperatorBenchmark.SEED, arena);
      Inclusion problem = instance.inclusion();
      Vec point = QuarticOperatorBenchmark.point(problem, arena);
      Vec value = Vec.allocate(arena, point.size());
      problem.operator().apply(point, value);
      for (DenseMatrix matrix : List.of(instance.a(), instance.coupling(), instance.c())) {
        for (long row = 0; row < matrix.rows(); row++) {
          out.write(matrix.row(row).segment().toArray(ValueLayout.JAVA_BYTE));
        }
      }
      for (Vec vector : List.of(instance.b(), instance.d(), point, value)) {
        out.write(vector.segment().toArray(ValueLayout.JAVA_BYTE));
      }
    }
    List<String> reply = new String(peer.getInputStream().readAllBytes(), UTF_8).lines().toList();
    if (peer.waitFor() != 0) {
      throw new IOException("the NumPy peer failed; its message is above");
    }
    peerVersion = reply.get(1);
    return Double.parseDouble(reply.get(0));
  }
}
