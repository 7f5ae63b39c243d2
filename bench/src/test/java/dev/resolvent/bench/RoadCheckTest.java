package dev.resolvent.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.bench.RoadCheck.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The roads from 1 to 2 cost 10 + v directly, and 15 + v/2 by way of 3. */
class RoadCheckTest {
  @TempDir Path folder;

  private RoadCheck town(int firstThroughNode) throws IOException {
    String links =
        "<NUMBER OF ZONES> 2\n<NUMBER OF NODES> 3\n<FIRST THRU NODE> "
            + firstThroughNode
            + "\n1 2 10 1 10 1 1 0 0;\n1 3 20 1 10 1 1 0 0;\n3 2 1 1 5 0 0 0 0;\n";
    return new RoadCheck(
        Files.writeString(folder.resolve("net"), links),
        Files.writeString(folder.resolve("trips"), "Origin 1\n1 : 7; 2 : 20;\n"),
        0,
        0);
  }

  @Test
  void onlyTheEquilibriumPasses() throws IOException {
    RoadCheck check = town(3);
    assertThat(check.judge(new double[] {10, 10, 10})).isEqualTo(new Verdict(0, 325, 0));
    assertThat(check.judge(new double[] {20, 0, 0})).isEqualTo(new Verdict(0.5, 400, 0));
    assertThat(check.judge(new double[] {10, 5, 10}).imbalance()).isEqualTo(0.25);
    assertThat(check.judge(new double[] {21, -1, -1}).gap()).isNaN();
    assertThat(town(4).judge(new double[] {10, 10, 10}).imbalance()).isEqualTo(0.5);
  }

  @Test
  void theBaselineFindsIt() throws IOException {
    var baseline = new GradientProjection(town(3));
    baseline.round();
    baseline.round();
    assertThat(baseline.flows).containsExactly(new double[] {10, 10, 10}, within(1e-12));
  }
}
