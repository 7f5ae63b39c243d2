package dev.resolvent.track;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Base or head.
 *
 * @param name a file's path, or a revision with its commit
 * @param unmeasured the cases that it has, but that were not run because the other side lacks them
 */
record Side(String name, List<Result> results, List<Case> unmeasured) {
  static Side read(Path file) throws IOException {
    return new Side(file.toString(), JmhReader.read(file), List.of());
  }

  /** Names the side and what it ran on. */
  String describe() {
    return Stream.concat(
            Stream.of(name), results.stream().map(r -> r.environment().describe()).distinct())
        .collect(Collectors.joining("; "));
  }
}
