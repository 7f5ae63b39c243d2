package dev.resolvent.track;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs other programs. */
final class Processes {
  private static final int LINES_SHOWN = 12;

  private Processes() {}

  /** Returns what a command prints, or fails with what it says on standard error. */
  static String output(ProcessBuilder command) throws IOException {
    Path errors = Files.createTempFile("resolvent-compare", ".log");
    try {
      Process process = command.redirectError(errors.toFile()).start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (exitCode(process) != 0) {
        throw new Failure(String.join(" ", command.command()) + " failed: " + text(errors).strip());
      }
      return output.strip();
    } finally {
      Files.delete(errors);
    }
  }

  /** Starts a command with all its output in a log. */
  static Process start(ProcessBuilder command, Path log) throws IOException {
    Process process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    process.getOutputStream().close();
    return process;
  }

  static int exitCode(Process process) {
    return process.onExit().join().exitValue();
  }

  /** Ends a process and all that it started. */
  static void kill(ProcessHandle process) {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  /** Returns a log, whatever bytes it holds. */
  static String text(Path log) throws IOException {
    return new String(Files.readAllBytes(log), UTF_8);
  }

  /** Returns the lines of a log that tell why it failed: from the first marked one, or the last. */
  static String excerpt(Path log, String mark) throws IOException {
    List<String> lines =
        text(log)
            .lines()
            .filter(line -> !line.isBlank() && !line.matches("\\s+(at |\\.\\.\\. ).*|WARNING: .*"))
            .toList();
    int from =
        IntStream.range(0, lines.size())
            .filter(i -> lines.get(i).contains(mark))
            .findFirst()
            .orElse(Math.max(0, lines.size() - LINES_SHOWN));
    return lines.stream()
        .skip(from)
        .limit(LINES_SHOWN)
        .map(line -> "\n  " + line)
        .collect(Collectors.joining());
  }
}
