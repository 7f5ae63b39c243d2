package dev.resolvent.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The outcomes of one set at one time limit. The file keeps every run, and the latest counts. */
final class ProgramJournal {
  private static final int KEY_CELLS = 4;
  private static final int CELLS = KEY_CELLS + 7;

  private final Path file;
  private final String set;
  private final double limit;
  private final Map<List<String>, Entry> earlier = new HashMap<>();

  /** An outcome, and the version of the solver that it came from. */
  record Entry(Outcome outcome, String version) {}

  ProgramJournal(Path file, String set, double limit) throws IOException {
    this.file = file.toAbsolutePath();
    this.set = set;
    this.limit = limit;
    Files.createDirectories(this.file.getParent());
    for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
      List<String> cells = List.of(line.split(",", -1));
      if (cells.size() == CELLS) {
        Outcome outcome = Outcome.parse(cells.subList(KEY_CELLS, CELLS));
        earlier.put(cells.subList(0, KEY_CELLS), new Entry(outcome, cells.getLast()));
      }
    }
  }

  /** Returns what an earlier run of the report recorded. */
  Optional<Entry> find(String model, ProgramSide side) {
    return Optional.ofNullable(earlier.get(key(model, side)));
  }

  void append(String model, ProgramSide side, Entry entry) throws IOException {
    String key = String.join(",", key(model, side));
    String line = String.join(",", key, entry.outcome().line(), entry.version());
    Files.write(file, List.of(line), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  private List<String> key(String model, ProgramSide side) {
    return List.of(set, model, side.toString(), Double.toString(limit));
  }
}
