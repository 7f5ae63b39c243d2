package dev.resolvent.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import joptsimple.OptionParser;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmh.runner.Runner;

/** Runs real forks of a tiny repository, whose build copies {@link NapBenchmark} and JMH. */
class RevisionsTest {
  @TempDir Path temporary;
  private Path checkout;
  private Path cache;
  private Path log;

  @BeforeEach
  void commitABase() throws IOException, URISyntaxException {
    checkout = temporary.resolve("a checkout");
    cache = temporary.resolve("a cache");
    log = temporary.resolve("turns");
    Files.createDirectories(checkout.resolve("scripts"));
    Files.createDirectories(checkout.resolve("bench"));
    Files.writeString(checkout.resolve(".gitignore"), "target/\n/bench/history.jsonl\n");
    Files.writeString(checkout.resolve("bench/letter"), "b");
    Files.writeString(
        checkout.resolve("scripts/mvn"),
        """
        set -e
        mkdir -p bench/target/lib
        cp -R '%s' bench/target/classes
        cp bench/letter bench/target/classes
        cp '%s' '%s' '%s' bench/target/lib
        """
            .formatted(
                home(NapBenchmark.class),
                home(Runner.class),
                home(OptionParser.class),
                home(FastMath.class)));
    git("init", "--quiet");
    git("add", "--all");
    git(
        "-c",
        "user.name=Test",
        "-c",
        "user.email=test@example.invalid",
        "-c",
        "commit.gpgsign=false",
        "commit",
        "--message",
        "Base");
  }

  private static Path home(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private void git(String... arguments) throws IOException {
    var command = new ProcessBuilder("git").directory(checkout.toFile());
    command.command().addAll(List.of(arguments));
    Processes.output(command);
  }

  private Outcome compare(String... more) {
    Stream<String> quick =
        Stream.of(
            "--cache=" + cache,
            "--param=log=" + log,
            "--forks=2",
            "--extra-forks=0",
            "--warm-up=0",
            "--turns=3");
    return Outcome.of(checkout, Stream.concat(quick, Stream.of(more)).toArray());
  }

  private Map<Path, Integer> gitFiles() throws IOException {
    Map<Path, Integer> hashes = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(checkout.resolve(".git"))) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        hashes.put(file, Arrays.hashCode(Files.readAllBytes(file)));
      }
    }
    return hashes;
  }

  @Test
  void theWorkingTreeTakesTurnsWithARevision() throws IOException {
    Files.writeString(checkout.resolve("bench/letter"), "h");
    Map<Path, Integer> before = gitFiles();
    Outcome outcome = compare("HEAD", "--bench=Nap", "--min-effect=1e9");

    assertThat(outcome.code()).as(outcome.err()).isZero();
    assertThat(log).hasContent("bhbhbh" + "hbhbhb");
    assertThat(outcome.out()).contains("working tree on HEAD", "NapBenchmark.nap", "2+2");
    assertThat(outcome.err()).contains("back end differs: kind-b for base, kind-h for head");
    assertThat(gitFiles()).isEqualTo(before);
    assertThat(checkout.resolve("bench/target")).doesNotExist();
    assertThat(cache.toFile().list()).hasSize(2).allMatch(name -> name.startsWith("build-"));
    assertThat(History.read(checkout.resolve("bench/history.jsonl"), _ -> {})).hasSize(1);

    Path output = checkout.resolve("target/compare");
    JsonNode entry = JsonFile.read(output.resolve("head.json")).get(0);
    assertThat(entry.get("forks").asInt()).isEqualTo(2);
    double mean =
        entry
            .at("/primaryMetric/rawData")
            .valueStream()
            .flatMap(JsonNode::valueStream)
            .mapToDouble(JsonNode::asDouble)
            .average()
            .orElseThrow();
    assertThat(entry.at("/primaryMetric/score").asDouble()).isCloseTo(mean, within(1e-12 * mean));
    Outcome again =
        Outcome.of(
            checkout, output.resolve("base.json"), output.resolve("head.json"), "--min-effect=1e9");
    assertThat(again.out().lines().skip(2))
        .containsExactlyElementsOf(outcome.out().lines().skip(2).toList());
  }

  @Test
  void aFailingBenchmarkEndsTheRunAndItsForks() throws IOException {
    Files.writeString(checkout.resolve("bench/letter"), "!");
    compare("HEAD", "--bench=Nap").assertRefused("of working tree", "the back end fell back");
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  void aFailedBuildIsQuotedAndNotKept() throws IOException {
    Files.writeString(checkout.resolve("scripts/mvn"), "echo '[ERROR] cannot find symbol'; exit 1");
    compare("HEAD").assertRefused("does not build", "cannot find symbol");
    assertThat(cache.toFile().list()).hasSize(1);
  }

  @Test
  void aBenchmarkThatHeadLacksIsReported() throws IOException {
    Files.writeString(
        checkout.resolve("scripts/mvn"),
        ": >bench/target/classes/META-INF/BenchmarkList",
        StandardOpenOption.APPEND);
    Outcome outcome = compare("HEAD", "--bench=Nap");
    assertThat(outcome.code()).isZero();
    assertThat(outcome.err()).contains("only in base: dev.resolvent.track.NapBenchmark.nap");
  }

  @Test
  void buildsAreReusedAndOnlyOldOnesPruned() throws IOException {
    Path old = Files.createDirectories(cache.resolve("build-" + "0".repeat(40) + "-25"));
    Path foreign = Files.createDirectories(cache.resolve("build-notes"));
    Files.setLastModifiedTime(old, FileTime.fromMillis(0));
    Files.setLastModifiedTime(foreign, FileTime.fromMillis(0));
    assertThat(compare("HEAD", "--bench=None").err()).containsOnlyOnce("building");
    assertThat(compare("HEAD", "--bench=None").err()).doesNotContain("building");
    assertThat(old).doesNotExist();
    assertThat(foreign).exists();
  }

  @Test
  void unknownNamesAreRefused() {
    compare("nowhere").assertRefused("'nowhere' is neither a file nor a revision");
    compare("HEAD", "--bench=None").assertRefused("matches 'None'");
    compare("HEAD", "--bench=Nap", "--param=size=1").assertRefused("parameter 'size'");
    compare("HEAD", "--turn=0").assertRefused("--turn must be at least 1");
  }
}
