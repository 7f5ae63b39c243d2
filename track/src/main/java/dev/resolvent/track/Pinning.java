package dev.resolvent.track;

import java.io.IOException;
import java.util.Optional;

/**
 * Moves processes to one CPU, where there is {@code taskset}. Each CPU of a virtual machine has its
 * own slow spells, so two forks share them only if they share the CPU.
 */
final class Pinning {
  private Pinning() {}

  /** Returns the last CPU that this process may use, or nothing if it cannot pin. */
  static Optional<String> cpu() {
    try {
      String self = Long.toString(ProcessHandle.current().pid());
      String allowed = Processes.output(new ProcessBuilder("taskset", "-cp", self));
      return Optional.of(allowed.replaceAll("(?s).*\\D", ""));
    } catch (IOException | Failure _) {
      return Optional.empty();
    }
  }

  static void pin(ProcessHandle process, String cpu) throws IOException {
    // It fails if a thread ends while it works, as idle compiler threads do. So it has three tries.
    var command =
        new ProcessBuilder("taskset", "-acp", cpu, Long.toString(process.pid()))
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    for (int tries = 0; tries < 3; tries++) {
      if (Processes.exitCode(command.start()) == 0) {
        return;
      }
    }
    throw new Failure("taskset could not move a fork to CPU " + cpu + "; use --no-pin");
  }
}
