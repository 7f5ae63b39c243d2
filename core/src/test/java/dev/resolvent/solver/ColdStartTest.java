package dev.resolvent.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What happens in a new JVM with the default kernels. {@link ColdStarts} has the programs. */
class ColdStartTest {
  private static final String VECTORS = "--add-modules=jdk.incubator.vector";

  @Test
  void aFirstSolveStartsNeitherVectorsNorManagementNorEvents() throws Exception {
    assertThat(run("once", VECTORS, "-Xlog:class+load"))
        .contains("dev.resolvent.simd.DenseKernels", "status=SOLVED")
        .doesNotContain("jdk.incubator.vector.", "ManagementFactory", "solver.SolveEvent");
  }

  @Test
  void longWorkWarmsTheKernelsByItselfButNeverUnderADeadline() throws Exception {
    assertThat(run("unasked", VECTORS))
        .contains("underDeadline=cold", "later=warm", "sameBits=true", "newThreads=0");
  }

  @Test
  void afterWarmUpNothingAllocatesEvenWithDataInAnotherArena() throws Exception {
    assertThat(run("warmUp", VECTORS))
        .contains("warm=true", "observed=0", "bytes=0 ", "sameBits=true", "newThreads=0");
  }

  @Test
  void afterWarmUpABatchOfEveryProblemClassAllocatesNothing() throws Exception {
    assertThat(run("batch", VECTORS)).contains("warm=true", "solved=3", "bytes=0 ");
  }

  @Test
  void aHeapTooSmallToWarmInLeavesScalarKernels() throws Exception {
    String output =
        run("warmUp", VECTORS, "-XX:+UnlockExperimentalVMOptions", "-XX:+UseEpsilonGC", "-Xmx16m");
    assertThat(output).contains("warm=false", "bytes=0 ", "sameBits=true");
  }

  @Test
  void aVirtualThreadCanWarmUpAlthoughItsGarbageIsNotCounted() throws Exception {
    assertThat(run("virtual", VECTORS)).contains("warm=true");
  }

  @Test
  void theBaseModuleAloneIsEnough() throws Exception {
    assertThat(run("virtual", "--limit-modules=java.base")).contains("kernels=scalar");
  }

  private static String run(String program, String... flags)
      throws IOException, InterruptedException {
    assumeTrue(System.getProperty("resolvent.test.kernels") == null, "once is enough");
    List<String> command = new ArrayList<>(List.of(flags));
    command.addFirst(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), ColdStarts.class.getName(), program));
    Process jvm = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(jvm.getInputStream().readAllBytes(), UTF_8);
    assertThat(jvm.waitFor()).as(output).isZero();
    return output;
  }
}
