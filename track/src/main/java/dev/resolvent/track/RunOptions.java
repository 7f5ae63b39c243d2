package dev.resolvent.track;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** How the benchmarks of two revisions are chosen and run. */
final class RunOptions {
  static final String QUICK = "ResolveBenchmark";

  enum Kernels {
    SIMD,
    SCALAR
  }

  @Option(
      names = {"-b", "--bench"},
      paramLabel = "REGEX",
      description =
          "Run the cases whose name, with its parameters, has a match. Default: the quick set, "
              + QUICK
              + ".")
  Pattern bench = Pattern.compile(QUICK);

  @Option(
      names = {"-p", "--param"},
      paramLabel = "NAME=A,B",
      description = "Replace the values of a JMH parameter.")
  Map<String, String> params = new LinkedHashMap<>();

  @Option(
      names = "--forks",
      paramLabel = "N",
      description = "Forks a side for each case. Default: ${DEFAULT-VALUE}.")
  int forks = 5;

  @Option(
      names = "--extra-forks",
      paramLabel = "N",
      description = "Further forks a side where a case is in doubt. Default: ${DEFAULT-VALUE}.")
  int extraForks = 7;

  @Option(
      names = "--extra-until",
      paramLabel = "SECONDS",
      description = "Start no extra fork once the run is this old. Default: ${DEFAULT-VALUE}.")
  int extraUntil = 260;

  @Option(
      names = "--turn",
      paramLabel = "MS",
      description = "The length of a turn, which is one JMH iteration. Default: ${DEFAULT-VALUE}.")
  int turnMillis = 10;

  @Option(
      names = "--warm-up",
      paramLabel = "N",
      description = "Untimed iterations of each fork. Default: ${DEFAULT-VALUE}.")
  int warmUpTurns = 40;

  @Option(
      names = "--turns",
      paramLabel = "N",
      description = "Timed turns of each fork. Default: ${DEFAULT-VALUE}.")
  int turns = 40;

  @Option(
      names = "--kernels",
      paramLabel = "simd|scalar",
      description = "The back end. Default: simd.")
  Kernels kernels = Kernels.SIMD;

  @Option(
      names = "--no-pin",
      description =
          "Leave the timed turns free to use every CPU, as work on several threads needs.")
  boolean noPin;

  @Option(
      names = "--cache",
      paramLabel = "DIR",
      description = "Where builds are kept. Default: resolvent/compare in the user's cache.")
  Path cache = userCache().resolve("resolvent/compare");

  void check() {
    atLeast(2, "--forks", forks);
    atLeast(0, "--extra-forks", extraForks);
    atLeast(0, "--extra-until", extraUntil);
    atLeast(1, "--turn", turnMillis);
    atLeast(0, "--warm-up", warmUpTurns);
    atLeast(1, "--turns", turns);
  }

  /** Returns the chosen cases of a build. */
  List<Case> select(Build build) throws IOException {
    Map<String, List<String>> given = new HashMap<>();
    params.forEach((name, values) -> given.put(name, List.of(values.split(",", -1))));
    return build.cases(given).stream().filter(id -> bench.matcher(id.key()).find()).toList();
  }

  private static void atLeast(int least, String name, int value) {
    if (value < least) {
      throw new Failure(name + " must be at least " + least + ", but is " + value);
    }
  }

  private static Path userCache() {
    String named = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
    return named.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(named);
  }
}
