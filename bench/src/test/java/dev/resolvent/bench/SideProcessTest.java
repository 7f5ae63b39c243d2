package dev.resolvent.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.bench.Claim.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SideProcessTest {
  private static final PlainProgram PROGRAM =
      GeneratedPrograms.planted(10, true, GeneratedPrograms.EVERY_CONE, 1).model().program();

  /** Answers only once it has been given a program, and does what the setting says. */
  private static final String PEER =
      """
      echo reply mock 1.0
      while read -r setting rest; do
        case $setting in
          pose) answer='SOLVED 0.5 7 1 2.0 NaN'; echo reply posed ;;
          crash) exit 1 ;;
          silent) ;;
          *) echo some chatter; echo "reply $answer" ;;
        esac
      done
      """;

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aPeerThatHangsOrCrashesIsReplaced() throws IOException, InterruptedException {
    try (var peer = new SideProcess(_ -> List.of("sh", "-c", PEER), SideProcess.Warming.NONE, 0)) {
      assertThat(peer.version()).isEqualTo("mock 1.0");
      assertThat(peer.solve(PROGRAM, "silent", 1, 0.05, 0).verdict()).isEqualTo(Verdict.LIMIT);
      assertThat(peer.solve(PROGRAM, "crash", 1, 60, 0).verdict()).isEqualTo(Verdict.FAILED);
      assertThat(peer.solve(PROGRAM, "work", 1, 60, 0).line()).isEqualTo("SOLVED 0.5 7 1 2.0 NaN");
    }
  }

  @Test
  void aProgramReachesThePeerUnchanged(@TempDir Path folder) throws IOException {
    PROGRAM.write(folder.resolve("program"));
    assertThat(PlainProgram.read(folder.resolve("program")))
        .usingRecursiveComparison()
        .isEqualTo(PROGRAM);
  }
}
