package dev.resolvent.track;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryTest {
  private static final Entry FIRST =
      new Entry(
          1,
          "2026-01-05T10:00:00Z",
          "main (0123456789)",
          "working tree on HEAD (abcdef0123)",
          List.of(
              new Entry.Point(
                  "a.B.run n=10",
                  2000,
                  2300,
                  1.15,
                  1.1,
                  1.2,
                  "slower",
                  "Some CPU",
                  "25.0.3",
                  "simd-256")));
  private static final Entry SECOND =
      new Entry(
          1,
          "2026-01-06T10:00:00Z",
          "old.json",
          "new.json",
          List.of(
              new Entry.Point(
                  "a.B.run (thrpt)", 50, 25, 0.5, null, null, "no_interval", "", "21.0.2", "")));

  @TempDir Path root;
  private final List<String> warnings = new ArrayList<>();

  private static String fixture() throws IOException {
    try (InputStream in = HistoryTest.class.getResourceAsStream("history-v1.jsonl")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private Path history(String text) throws IOException {
    Path file = Files.writeString(root.resolve("history.jsonl"), text);
    History.prepare(file);
    return file;
  }

  @Test
  void versionOneIsReadAndWrittenAsStored() throws IOException {
    assertThat(History.read(history(fixture()), warnings::add)).containsExactly(FIRST, SECOND);
    assertThat(warnings).isEmpty();
    Path file = history("");
    History.append(file, FIRST);
    History.append(file, SECOND);
    assertThat(Files.readString(file)).isEqualTo(fixture());
  }

  @Test
  void aLineTornAnywhereCostsNoOtherLine() throws IOException {
    String whole = fixture();
    for (int length = 1; length < whole.length(); length += 7) {
      String torn = whole.substring(0, length);
      Path file = history(torn);
      List<Entry> expected = new ArrayList<>(History.read(file, warnings::add));
      assertThat(expected)
          .hasSize(length < whole.indexOf('\n') ? 0 : length < whole.length() - 1 ? 1 : 2);
      History.append(file, SECOND);
      expected.add(SECOND);
      assertThat(History.read(file, warnings::add)).isEqualTo(expected);
      assertThat(Files.readString(file)).startsWith(torn);
    }
  }

  @Test
  void newerAndDamagedLinesAreSkippedByNumber() throws IOException {
    Path file = history("{\"version\":2}\n{\"version\":1,\"results\":null}\nnull\n" + fixture());
    assertThat(History.read(file, warnings::add)).containsExactly(FIRST, SECOND);
    assertThat(warnings).hasSize(3);
    assertThat(warnings.getFirst()).contains("history.jsonl:1", "version 2");
  }

  @Test
  void anEditorsMarksAndUnknownFieldsAreHarmless() throws IOException {
    String edited =
        "\uFEFF" + fixture().replace("\n", "\r\n\r\n").replace("\"time\"", "\"note\":1,\"time\"");
    assertThat(History.read(history(edited), warnings::add)).containsExactly(FIRST, SECOND);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[{\"benchmark\":\"a\"}]",
        "# Notes\n",
        "{\n  \"version\": 1\n}\n",
        "{\"name\":\"a\",\"version\":\"1.0\"}"
      })
  void anotherFileIsNotTakenForAHistory(String text) {
    assertThatThrownBy(() -> history(text)).hasMessageContaining("is not a history");
  }

  @Test
  void processesThatAppendTogetherLoseNothing() throws IOException {
    Path file = history("");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    var command =
        new ProcessBuilder(
            java,
            "-cp",
            System.getProperty("java.class.path"),
            Appender.class.getName(),
            file.toString());
    for (Process process : List.of(command.start(), command.start(), command.start())) {
      assertThat(Processes.exitCode(process)).isZero();
    }
    assertThat(History.read(file, warnings::add)).hasSize(3 * Appender.ENTRIES).containsOnly(FIRST);
  }

  static final class Appender {
    static final int ENTRIES = 100;

    private Appender() {}

    public static void main(String[] args) throws IOException {
      for (int i = 0; i < ENTRIES; i++) {
        History.append(Path.of(args[0]), FIRST);
      }
    }
  }
}
