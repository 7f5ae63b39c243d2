package dev.resolvent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive, unpacked outside the checkout and run as a user would. */
@Timeout(600)
class PackagedCommandIT {
  @TempDir static Path folder;

  private static String command;

  @BeforeAll
  static void unpack() throws Exception {
    Path archive = Path.of("target/resolvent.tar.gz").toAbsolutePath();
    Path home = Files.createDirectory(folder.resolve("with a space"));
    assertThat(Outcome.ofProcess(home, Map.of(), "tar", "xzf", archive.toString()).code()).isZero();
    command =
        Files.createSymbolicLink(folder.resolve("linked"), home.resolve("resolvent/bin/resolvent"))
            .toString();
  }

  @Test
  void solvesOnVectorKernelsAndKeepsStandardErrorEmpty() throws Exception {
    Files.writeString(folder.resolve("game.txt"), "3 -1\n-2 1\n");
    Outcome game = run("", "game", "game.txt", "--json");
    assertThat(game.status()).isEqualTo("solved");
    assertThat(game.json().get("kernels").asText()).startsWith("simd-");
    assertThat(game.err()).isEmpty();
  }

  @Test
  void everyBackEndGivesTheSameBits() throws Exception {
    Outcome expected = run("-Dresolvent.kernels=scalar", "example", "quartic", "--json");
    assertThat(expected.json().get("kernels").asText()).isEqualTo("scalar");
    for (String flags : List.of("", "-XX:MaxVectorSize=16", "-XX:MaxVectorSize=32")) {
      Outcome other = run(flags, "example", "quartic", "--json");
      assertThat(other.array("x")).as(flags).containsExactly(expected.array("x"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-Xint", "-XX:TieredStopAtLevel=1", "-XX:TieredStopAtLevel=3"})
  void withoutC2TheKernelsAreScalarAndInfoSaysWhy(String flag) throws Exception {
    assertThat(run(flag, "info").out()).contains("scalar", "C2 compiler is off");
  }

  @Test
  void theCompilerFollowsTheDirectives() throws Exception {
    String flags = "-Xbatch -XX:+UnlockDiagnosticVMOptions -XX:+LogCompilation -XX:LogFile=jit.xml";
    Outcome outcome = run(flags, "example", "quartic", "--max-iterations", "3", "--json");
    assertThat(outcome.status()).isEqualTo("iteration_limit");
    assertThat(Files.readString(folder.resolve("jit.xml")).contains("disallowed by")).isTrue();
  }

  @Test
  void everyClassOfPicocliStillVerifies() throws Exception {
    Path jar;
    try (Stream<Path> lib = Files.list(folder.resolve("with a space/resolvent/lib"))) {
      jar = lib.filter(file -> file.toString().contains("picocli")).findFirst().orElseThrow();
    }
    try (var classes = new JarFile(jar.toFile());
        var loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      for (JarEntry entry : Collections.list(classes.entries())) {
        String name = entry.getName();
        if (name.startsWith("picocli/") && name.endsWith(".class")) {
          Class.forName(name.replace(".class", "").replace('/', '.'), true, loader);
        }
      }
    }
  }

  @Test
  void failuresAreOneLine() throws Exception {
    List<Outcome> failures =
        List.of(
            run("", "game", "absent.txt"),
            run("-Dresolvent.kernels=fast", "info"),
            Outcome.ofProcess(
                folder, Map.of("RESOLVENT_JAVA_HOME", folder.toString()), command, "info"));
    for (Outcome failure : failures) {
      assertThat(failure.code()).isEqualTo(2);
      assertThat(failure.err()).hasLineCount(1);
    }
    assertThat(failures.getLast().err()).contains("JDK 25", "Install");
  }

  @Test
  void aSignalStillGetsTheBestPointAndTheOutputFile() throws Exception {
    Path printed = folder.resolve("printed.json");
    Path saved = folder.resolve("saved.json");
    var builder =
        new ProcessBuilder(
            command,
            "example",
            "quartic",
            "--size",
            "8",
            "--tolerance",
            "1e-30",
            "--json",
            "--output",
            saved.toString());
    builder.environment().put("RESOLVENT_OPTS", "-Dresolvent.progress=true");
    Process process = builder.redirectOutput(printed.toFile()).start();
    try (BufferedReader progress = process.errorReader()) {
      String line = "";
      while (line != null && !line.contains("iterations")) {
        line = progress.readLine();
      }
      assertThat(line).contains("residual");
      // SIGTERM takes the path of Ctrl-C, which a process started in the background ignores.
      process.toHandle().destroy();
      assertThat(process.waitFor()).isEqualTo(1);
    } finally {
      process.destroyForcibly();
    }
    var outcome = new Outcome(1, Files.readString(printed), "");
    assertThat(outcome.status()).isEqualTo("cancelled");
    assertThat(outcome.array("x")).hasSize(880);
    assertThat(saved).hasContent(outcome.out());
  }

  private static Outcome run(String jvmFlags, String... args) throws Exception {
    String[] all = Stream.concat(Stream.of(command), Stream.of(args)).toArray(String[]::new);
    return Outcome.ofProcess(folder, Map.of("RESOLVENT_OPTS", jvmFlags), all);
  }
}
