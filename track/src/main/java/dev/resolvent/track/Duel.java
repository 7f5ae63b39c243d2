package dev.resolvent.track;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * Measures two builds, a pair of forks at a time. Both forks of a pair are alive together and take
 * short turns, since a shared machine changes its speed within the life of one fork.
 */
final class Duel {
  private final List<Build> builds;
  private final List<JmhWriter> results = List.of(new JmhWriter(), new JmhWriter());
  private final RunOptions options;
  private final Scratch scratch;
  private final String pairing = UUID.randomUUID().toString();
  private final String cpuName = Environment.thisCpu();
  private final Optional<String> cpu;

  Duel(Build base, Build head, RunOptions options, Scratch scratch) throws IOException {
    this.builds = List.of(base, head);
    this.options = options;
    this.scratch = scratch;
    this.cpu = options.noPin ? Optional.empty() : Pinning.cpu();
  }

  JmhWriter base() {
    return results.getFirst();
  }

  JmhWriter head() {
    return results.getLast();
  }

  /** Runs one pair of forks. Base goes first in even rounds, and head in odd ones. */
  void run(Case id, int round) throws IOException {
    int leader = round % 2;
    try (var first = new Fork(builds.get(leader), id, options, scratch.directory());
        var second = new Fork(builds.get(1 - leader), id, options, scratch.directory())) {
      first.awaitStart();
      second.awaitStart();
      // Only now, so that the JIT had every CPU.
      if (cpu.isPresent()) {
        first.pin(cpu.get());
        second.pin(cpu.get());
      }
      while (!first.hasEnded() || !second.hasEnded()) {
        first.turn();
        second.turn();
      }
      results.get(leader).add(id, stamped(first.result()));
      results.get(1 - leader).add(id, stamped(second.result()));
    }
  }

  private ObjectNode stamped(ObjectNode entry) {
    return entry.put("cpu", cpuName).put("pairing", pairing);
  }
}
