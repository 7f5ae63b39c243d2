package dev.resolvent.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.offheap.Vec;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.List;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {
  @Test
  void aRecordingShowsTheSolvesMadeWhileItRuns(@TempDir Path folder) throws IOException {
    Arena arena = Arena.ofAuto();
    var problem = new BoxProblem(arena, 5, 3);
    Solver solver = Solver.builder(problem.inclusion).build(arena);
    Vec x = Vec.allocate(arena, problem.n);
    solver.solve(x);
    Path file = folder.resolve("solves.jfr");
    try (var recording = new Recording()) {
      recording.enable("dev.resolvent.Solve");
      recording.start();
      x.fill(0);
      solver.cancel();
      solver.solve(x);
      solver.solve(x);
      recording.stop();
      recording.dump(file);
    }
    List<RecordedEvent> events =
        RecordingFile.readAllEvents(file).stream()
            .filter(event -> event.getEventType().getName().equals("dev.resolvent.Solve"))
            .toList();
    assertThat(events)
        .extracting(e -> e.getString("status"))
        .containsExactly("CANCELLED", "SOLVED");
    RecordedEvent last = events.getLast();
    assertThat(last.getStartTime()).isAfterOrEqualTo(events.getFirst().getStartTime());
    assertThat(last.getDuration()).isPositive();
    assertThat(last.getString("method")).isEqualTo("auto");
    assertThat(last.getLong("dimension")).isEqualTo(5);
    assertThat(last.getLong("iterations")).isEqualTo(solver.iterations());
    assertThat(last.getLong("evaluations")).isEqualTo(solver.evaluations());
    assertThat(last.getDouble("residual")).isEqualTo(solver.residual());
  }
}
