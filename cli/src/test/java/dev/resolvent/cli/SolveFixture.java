package dev.resolvent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code solve} on text in which a bar stands for a line break. */
abstract class SolveFixture {
  @TempDir Path folder;

  Outcome run(String model, String command) throws IOException {
    Files.writeString(folder.resolve("model.txt"), model.replace('|', '\n'));
    return Outcome.in(folder, command);
  }

  Outcome solve(String model, String options) throws IOException {
    return run(model, "solve model.txt --json " + options);
  }

  Outcome solved(String model, double objective) throws IOException {
    Outcome outcome = solve(model, "--tolerance 1e-10");
    assertThat(outcome.code()).as(outcome.err() + outcome.out()).isZero();
    assertThat(outcome.number("objective")).isCloseTo(objective, within(1e-7));
    return outcome;
  }

  static void assertArray(Outcome outcome, String field, double... expected) {
    assertThat(outcome.array(field)).as(field).containsExactly(expected, within(1e-4));
  }

  static List<String> texts(Outcome outcome, String field) {
    return outcome.json().get(field).valueStream().map(JsonNode::asText).toList();
  }
}
