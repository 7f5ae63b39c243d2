package dev.resolvent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** What a run of a program left behind. */
record Outcome(int code, String out, String err) {

  /** Runs the command in this JVM. */
  static Outcome of(List<String> args) {
    var out = new StringWriter();
    var err = new StringWriter();
    int code = Main.run(new PrintWriter(out), new PrintWriter(err), args.toArray(String[]::new));
    return new Outcome(code, out.toString(), err.toString());
  }

  /** Runs a line of words in this JVM. Those named like files are taken from the folder. */
  static Outcome in(Path folder, String command) {
    return of(
        Stream.of(command.split(" "))
            .filter(word -> !word.isEmpty())
            .map(
                word ->
                    word.matches(".*\\.(csv|txt|json|bin)")
                        ? folder.resolve(word).toString()
                        : word)
            .toList());
  }

  /** Runs a process in a folder, which also takes its output. */
  static Outcome ofProcess(Path folder, Map<String, String> environment, String... command)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile(folder, "out", "");
    Path err = Files.createTempFile(folder, "err", "");
    var builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putAll(environment);
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("the process ended").isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  /** Parses standard output, which must be exactly one JSON value. */
  JsonNode json() {
    try {
      assertThat(out).as(err).isNotEmpty();
      return new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String status() {
    return json().get("status").asText();
  }

  double number(String field) {
    return json().get(field).doubleValue();
  }

  double[] array(String field) {
    return json().get(field).valueStream().mapToDouble(JsonNode::doubleValue).toArray();
  }
}
