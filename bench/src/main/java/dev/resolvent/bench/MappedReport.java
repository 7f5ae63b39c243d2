package dev.resolvent.bench;

import static dev.resolvent.bench.Reports.format;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Converts a table to a file of over 2³¹ bytes and fits it, each in a JVM with a heap of 128 MB.
 * The fit must find the weights that made the targets, and the bits that the text gives.
 */
@Command(
    name = "mapped",
    description = "Solves from a mapped file of over 2 GiB, with a 128 MB heap.")
final class MappedReport implements Callable<Integer> {
  private static final List<String> FLAGS =
      List.of(
          "-Xmx128m", "--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED");
  private static final double LARGEST_ERROR = 1e-6;

  @Option(names = "--rows", defaultValue = "280000", description = "Rows of the table.")
  int rows;

  @Option(names = "--features", defaultValue = "1000", description = "Columns beside the target.")
  int features;

  @Option(
      names = "--folder",
      defaultValue = "${sys:java.io.tmpdir}",
      description = "Where the files go for the time being; 7 GB at the default size.")
  Path folder;

  /** Returns the true weight of a feature. */
  static int weight(int feature) {
    return feature % 5 - 2;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Reports.printMachine();
    Path text = Files.createTempFile(folder, "mapped", ".csv");
    Path binary = text.resolveSibling(text.getFileName() + ".bin");
    try {
      write(text);
      Child conversion = Child.java(FLAGS, MappedRun.class, text, binary);
      Child mapped = Child.java(FLAGS, MappedRun.class, binary);
      Child inMemory = Child.java(FLAGS, MappedRun.class, text);
      if (!mapped.text("status").equals("SOLVED")
          || !(mapped.number("error") <= LARGEST_ERROR)
          || !mapped.text("digest").equals(inMemory.text("digest"))) {
        throw new IllegalStateException("mapped: " + mapped + "; from text: " + inMemory);
      }
      Reports.printHeader(
          List.of(
              "Step",
              "Input, bytes",
              "Reading, s",
              "Solving, s",
              "Memory not backed by a file, MB"));
      printRow("Convert", text, conversion, "");
      printRow("Fit, mapped", binary, mapped, format("%.1f", mapped.number("solving")));
      printRow("Fit, from text", text, inMemory, format("%.1f", inMemory.number("solving")));
      System.out.printf(
          "%n%d rows and %d features, with a heap of 128 MB. Both fits take %s evaluations and give"
              + " the same weights, within %s of the true ones.%n",
          rows, features, mapped.text("evaluations"), format("%.0e", mapped.number("error")));
    } finally {
      Files.delete(text);
      Files.deleteIfExists(binary);
    }
    return 0;
  }

  private static void printRow(String step, Path input, Child run, String solving)
      throws IOException {
    Reports.printRow(
        List.of(
            step,
            format("%,.0f", (double) Files.size(input)),
            format("%.1f", run.number("reading")),
            solving,
            format("%,.0f", run.anonymousBytes() / 1e6)));
  }

  /** Writes random digits, and their weighted sum as the target. */
  private void write(Path text) throws IOException {
    var random = new SplittableRandom(1);
    byte[] cells = new byte[2 * features];
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(text), 1 << 16)) {
      for (int row = 0; row < rows; row++) {
        long target = 0;
        for (int j = 0; j < features; j++) {
          int digit = random.nextInt(10);
          cells[2 * j] = (byte) ('0' + digit);
          cells[2 * j + 1] = ',';
          target += (long) digit * weight(j);
        }
        out.write(cells);
        out.write((target + "\n").getBytes(US_ASCII));
      }
    }
  }
}
