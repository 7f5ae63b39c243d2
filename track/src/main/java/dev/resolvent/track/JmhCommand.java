package dev.resolvent.track;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The command line that makes JMH run one fork of one case, with a {@link TurnTaker} in it. */
final class JmhCommand {
  private static final List<String> FORK_FLAGS =
      List.of(
          // A JIT that races with the benchmark inlines differently in each fork.
          "-Xbatch",
          "--add-modules=jdk.incubator.vector",
          "--enable-native-access=ALL-UNNAMED",
          "--sun-misc-unsafe-memory-access=allow");

  private JmhCommand() {}

  static ProcessBuilder of(Build build, Case id, RunOptions options, int port, Path json) {
    List<String> flags = new ArrayList<>(FORK_FLAGS);
    flags.add("-Dresolvent.kernels=" + options.kernels.name().toLowerCase(Locale.ROOT));
    flags.add("-D" + TurnTaker.PORT + "=" + port);
    // These flags are for JMH's own JVM, which only starts the fork: -jvmArgs replaces them there.
    var command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Djmh.ignoreLock=true",
            "-Djmh.blackhole.mode=COMPILER",
            "-Djava.io.tmpdir=" + json.getParent(),
            "-cp",
            build.classPath() + File.pathSeparator + ownClasses(),
            "org.openjdk.jmh.Main",
            "^" + Pattern.quote(id.benchmark()) + "$");
    List<String> words = command.command();
    words.addAll(List.of("-bm", id.mode(), "-f", "1", "-wf", "0", "-foe", "true"));
    words.addAll(List.of("-rf", "json", "-rff", json.toString()));
    words.addAll(List.of("-prof", TurnTaker.class.getName(), "-jvmArgs", String.join(" ", flags)));
    id.params().forEach((name, value) -> words.addAll(List.of("-p", name + "=" + value)));
    if (id.mode().equals(Case.AVERAGE)) {
      String turn = options.turnMillis + "ms";
      words.addAll(List.of("-wi", Integer.toString(options.warmUpTurns), "-w", turn));
      words.addAll(List.of("-i", Integer.toString(options.turns), "-r", turn));
    }
    // The first two hold OpenBLAS to an older kernel.
    command.environment().keySet().removeAll(Set.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
    command.environment().putAll(Map.of("OPENBLAS_NUM_THREADS", "1", "OMP_NUM_THREADS", "1"));
    return command;
  }

  private static Path ownClasses() {
    try {
      return Path.of(TurnTaker.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
