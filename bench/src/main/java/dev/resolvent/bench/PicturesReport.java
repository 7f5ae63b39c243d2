package dev.resolvent.bench;

import static dev.resolvent.bench.Reports.format;

import dev.resolvent.io.Picture;
import dev.resolvent.io.PictureFile;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Boundary;
import dev.resolvent.operator.LinearMaps;
import dev.resolvent.problem.Reconstruction;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Draws a scene, spoils it in three ways, and reconstructs each with the default settings. */
@Command(name = "pictures", description = "Remakes the manual's pictures, and rates them.")
final class PicturesReport implements Callable<Integer> {
  private static final int ROWS = 128;
  private static final int COLUMNS = 192;

  @Option(
      names = "--folder",
      defaultValue = "${sys:resolvent.root:-.}/docs",
      description = "Where the pictures go.")
  Path folder;

  private final double[] truth =
      IntStream.range(0, ROWS * COLUMNS)
          .mapToDouble(at -> scene(at % COLUMNS, Math.floorDiv(at, COLUMNS)))
          .toArray();

  @Override
  public Integer call() throws IOException {
    double[] whole = new double[truth.length];
    Arrays.fill(whole, 1);
    double[] scratches = new double[truth.length];
    Arrays.setAll(scratches, at -> isScratched(at % COLUMNS, Math.floorDiv(at, COLUMNS)) ? 0 : 1);
    write("scratches", scratches);
    Reports.printHeader(
        List.of("Picture", "Noise", "Blur", "ν", "Status", "Iterations", "dB before", "dB after"));
    restore("noisy", 0.1, 0, whole);
    restore("scratched", 0.02, 0, scratches);
    restore("blurred", 0.005, 2, whole);
    return 0;
  }

  private void restore(String name, double noise, double blur, double[] seen) throws IOException {
    try (Arena arena = Arena.ofConfined()) {
      Vec spoilt = Vec.of(arena, truth);
      if (blur > 0) {
        LinearMaps.gaussianBlur(ROWS, COLUMNS, blur, Boundary.OPEN)
            .apply(Vec.of(arena, truth), spoilt);
      }
      var random = new SplittableRandom(1);
      double[] noisy = new double[truth.length];
      Arrays.setAll(noisy, at -> seen[at] * (spoilt.get(at) + noise * random.nextGaussian()));
      double[] before = write(name, noisy);
      Reconstruction problem =
          Reconstruction.builder(ROWS, COLUMNS, Vec.of(arena, before))
              .mask(Vec.of(arena, seen))
              .blur(blur)
              .build(arena);
      Solution solution = Solver.solve(problem.inclusion());
      double[] after = write(name + "-after", problem.picture(solution.x()));
      Reports.printRow(
          List.of(
              name,
              format("%.3f", noise),
              format("%.0f", blur),
              format("%.2g", problem.nu()),
              solution.status().name().toLowerCase(Locale.ROOT),
              Long.toString(solution.iterations()),
              format("%.1f", decibels(before)),
              format("%.1f", decibels(after))));
    }
  }

  /** Returns the pixels as the file holds them. */
  private double[] write(String name, double[] pixels) throws IOException {
    Path file = folder.resolve("picture-" + name + ".png");
    new PictureFile(file, List.of()).write(Picture.of(ROWS, COLUMNS, 8, List.of(pixels)));
    return PictureFile.read(file).channels().getFirst();
  }

  /** Returns the peak signal-to-noise ratio. */
  private double decibels(double[] pixels) {
    double squares =
        IntStream.range(0, pixels.length).mapToDouble(i -> Math.pow(pixels[i] - truth[i], 2)).sum();
    return 10 * Math.log10(pixels.length / squares);
  }

  /** A house and a fence on a hill, under the sun. From the front to the back. */
  private static double scene(int x, int y) {
    if (x >= 34 && x < 90 && y >= 62 && y < 104) {
      boolean door = x >= 42 && x < 54 && y >= 76;
      boolean window = x >= 62 && x < 82 && y >= 71 && y < 89 && x / 2 != 36 && y / 2 != 40;
      return door ? 0.3 : window ? 0.15 : 0.85;
    }
    if (y < 62 && Math.abs(x - 61.5) < 1.3 * (y - 35)) {
      return 0.2;
    }
    if (x >= 104 && y >= 90 && y < 112 && (x % 12 < 4 || y / 3 == 32)) {
      return 0.8;
    }
    if (y > 82 + 9 * StrictMath.sin(x / 30.0)) {
      return 0.45 - 0.004 * (y - 73);
    }
    return StrictMath.hypot(x - 150, y - 30) < 15 ? 0.95 : 0.55 + 0.002 * y;
  }

  private static boolean isScratched(int x, int y) {
    return Math.abs(Math.floorMod(x + 2 * y, 61) - 30) < 3
        || Math.abs(y - 58 - 40 * StrictMath.sin(x / 23.0)) < 2;
  }
}
