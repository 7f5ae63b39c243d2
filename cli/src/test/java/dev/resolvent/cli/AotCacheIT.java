package dev.resolvent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher's cache. Whatever befalls it, a run prints its answer and nothing else. */
@Timeout(600)
class AotCacheIT {
  private static final String JAVA_HOME = System.getProperty("java.home");

  @TempDir static Path shared;

  private static Path home;
  private static Path cache;

  @TempDir Path folder;

  @BeforeAll
  static void runsThatStartTogetherMakeOneCache() throws Exception {
    home = unpack(shared);
    Callable<Outcome> run = () -> solve(home, Map.of());
    try (var threads = Executors.newCachedThreadPool()) {
      for (Future<Outcome> outcome : threads.invokeAll(Collections.nCopies(3, run))) {
        assertThat(outcome.get().json().get("kernels").asText()).startsWith("simd-");
      }
    }
    assertThat(list(home.resolve("cache"))).hasSize(1);
    cache = list(home.resolve("cache")).getFirst();
  }

  @Test
  void theJvmAcceptsTheCacheAndFindsPicocliInIt() throws Exception {
    Outcome loaded =
        Outcome.ofProcess(
            folder,
            Map.of(),
            JAVA_HOME + "/bin/java",
            "-XX:+UseSerialGC",
            "-XX:AOTMode=on",
            "-XX:AOTCache=" + cache,
            "-Xlog:class+load",
            "-jar",
            home.toRealPath() + "/lib/resolvent-cli.jar",
            "--help");
    assertThat(loaded.code()).as(loaded.err()).isZero();
    assertThat(loaded.out()).contains(" picocli.CommandLine source: shared objects file");
  }

  @ParameterizedTest
  @CsvSource({
    "RESOLVENT_OPTS, -Xshare:off",
    "RESOLVENT_OPTS, -XX:AOTMode=off",
    "RESOLVENT_OPTS, -XX:-UseCompressedOops",
    "RESOLVENT_OPTS, -XX:+UseCompactObjectHeaders",
    "RESOLVENT_OPTS, --add-modules=java.sql",
    "RESOLVENT_OPTS, -Xmx64m -Duser.language=de",
    "RESOLVENT_OPTS, -Xmx40g",
    "RESOLVENT_CACHE, off"
  })
  void otherFlagsNeitherDisturbARunNorMakeAnotherCache(String name, String value) throws Exception {
    solve(home, Map.of(name, value));
    assertThat(list(home.resolve("cache"))).containsExactly(cache);
  }

  @Test
  void aDamagedCacheIsPassedOver() throws Exception {
    byte[] whole = Files.readAllBytes(cache);
    for (byte[] bytes :
        List.of(new byte[0], new byte[1 << 16], Arrays.copyOf(whole, whole.length / 2))) {
      Path damaged = Files.write(folder.resolve(cache.getFileName()), bytes);
      solve(home, Map.of("RESOLVENT_CACHE", folder.toString()));
      assertThat(damaged).hasSize(bytes.length);
    }
  }

  @Test
  void aFolderThatCannotBeWrittenOrNamedMeansNoCache() throws Exception {
    // Permissions alone would not stop the superuser.
    Path file = Files.createFile(folder.resolve("file"));
    for (Path place : List.of(file.resolve("cache"), folder.resolve("a:b"), folder.resolve("%p"))) {
      solve(home, Map.of("RESOLVENT_CACHE", place.toString()));
      assertThat(place).doesNotExist();
    }
  }

  @Test
  void aJarOrJdkThatChangesGetsANewCacheAndOldOnesGo() throws Exception {
    Path own = unpack(folder);
    Path jdk = pretendJdk("case $1 in *=create) echo >\"${2#*=}\" ;; esac");
    Map<String, String> environment = Map.of("RESOLVENT_JAVA_HOME", jdk.toString());
    String first = cacheGiven(own, environment);
    assertThat(cacheGiven(own, environment)).isEqualTo(first);

    // The JVM itself would miss this, as the size and time stay.
    Path jar = own.resolve("lib/resolvent-cli.jar");
    FileTime time = Files.getLastModifiedTime(jar);
    byte[] bytes = Files.readAllBytes(jar);
    bytes[bytes.length / 2]++;
    Files.setLastModifiedTime(Files.write(jar, bytes), time);
    String second = cacheGiven(own, environment);
    Files.setLastModifiedTime(jar, FileTime.from(Instant.EPOCH));
    String third = cacheGiven(own, environment);
    Files.writeString(jdk.resolve("release"), "JAVA_VERSION=\"25.0.99\"\n");
    String fourth = cacheGiven(own, environment);

    assertThat(List.of("", first, second, third, fourth)).doesNotHaveDuplicates();
    assertThat(list(own.resolve("cache"))).hasSize(3).contains(Path.of(fourth));
  }

  @Test
  void aFailureLeavesNoCacheAndIsTriedAgainOnlyLater() throws Exception {
    Path jdk =
        pretendJdk(
            "case $1 in *=create) echo >>\"$0.tries\"; echo half >\"${2#*=}\";"
                + " echo loud >&2; exit 1 ;; esac");
    Path place = folder.resolve("cache");
    Path tries = jdk.resolve("bin/java.tries");
    Map<String, String> environment =
        Map.of("RESOLVENT_JAVA_HOME", jdk.toString(), "RESOLVENT_CACHE", place.toString());
    assertThat(cacheGiven(home, environment)).isEmpty();
    assertThat(cacheGiven(home, environment)).isEmpty();
    assertThat(tries).hasSize(1);
    Path lock = list(place).getFirst();
    assertThat(lock).isEmptyDirectory();
    Files.setLastModifiedTime(lock, FileTime.from(Instant.EPOCH));
    assertThat(cacheGiven(home, environment)).isEmpty();
    assertThat(tries).hasSize(2);
  }

  /** Returns a JDK whose {@code java} runs some shell code, and then prints its arguments. */
  private Path pretendJdk(String code) throws IOException {
    Path jdk = folder.resolve("a jdk");
    Path java = Files.createDirectories(jdk.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\n" + code + "\nprintf '%s\\n' \"$@\"\n");
    Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
    Files.writeString(jdk.resolve("release"), "JAVA_VERSION=\"25\"\n");
    return jdk;
  }

  /** Returns the cache that a {@link #pretendJdk} is given, or an empty string. */
  private static String cacheGiven(Path home, Map<String, String> environment) throws Exception {
    String flag = "-XX:AOTCache=";
    return run(home, environment)
        .out()
        .lines()
        .filter(line -> line.startsWith(flag))
        .map(line -> line.substring(flag.length()))
        .findFirst()
        .orElse("");
  }

  private static Outcome solve(Path home, Map<String, String> environment) throws Exception {
    Outcome outcome = run(home, environment);
    assertThat(outcome.status()).isEqualTo("solved");
    return outcome;
  }

  private static Outcome run(Path home, Map<String, String> environment) throws Exception {
    var all = new HashMap<>(Map.of("RESOLVENT_JAVA_HOME", JAVA_HOME, "RESOLVENT_CACHE", ""));
    all.put("RESOLVENT_OPTS", "");
    all.putAll(environment);
    Outcome outcome =
        Outcome.ofProcess(
            home.getParent(), all, home + "/bin/resolvent", "game", "game.txt", "--json");
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.code()).isZero();
    return outcome;
  }

  private static Path unpack(Path folder) throws Exception {
    String archive = Path.of("target/resolvent.tar.gz").toAbsolutePath().toString();
    Path parent = Files.createDirectory(folder.resolve("with a space")).toRealPath();
    assertThat(Outcome.ofProcess(parent, Map.of(), "tar", "xzf", archive).code()).isZero();
    Files.writeString(parent.resolve("game.txt"), "3 -1\n-2 1\n");
    return parent.resolve("resolvent");
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
