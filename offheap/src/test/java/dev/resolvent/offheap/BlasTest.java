package dev.resolvent.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.resolvent.offheap.Blas.Routine;
import dev.resolvent.offheap.blas.Libraries;
import dev.resolvent.offheap.blas.Search;
import dev.resolvent.offheap.blas.Vendor;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlasTest {
  private static final long LARGE = 5000;

  @TempDir Path folder;

  @Test
  void withoutALibraryAutoIsJavaAndRequiringOneFails() {
    var nothing = new Search(null, "tried here and there", false);
    Blas auto = Blas.auto(nothing);
    assertThat(auto.name()).isEqualTo("java");
    assertThat(auto.reason()).isEqualTo("tried here and there");
    assertThat(auto.nativeFor(Routine.EIGEN, LARGE, LARGE, LARGE)).isNull();
    assertThatIllegalStateException()
        .isThrownBy(() -> Blas.requireNative(nothing))
        .withMessageContaining("tried here and there");
  }

  @Test
  void aBadPathIsAnErrorEvenForAuto() {
    Search bad = Libraries.at(folder.resolve("absent.so"));
    List<Runnable> uses =
        List.of(
            () -> Blas.requireNative(bad),
            () -> Blas.auto(bad).name(),
            () -> Blas.auto(bad).nativeFor(Routine.EIGEN, LARGE, LARGE, LARGE));
    for (Runnable use : uses) {
      assertThatIllegalArgumentException().isThrownBy(use::run).withMessageContaining("absent.so");
    }
  }

  @Test
  void aLibraryWithoutLapackLeavesTheDecompositionsToJava() throws Exception {
    Blas blas = Blas.requireNative(Libraries.at(Libraries.mock(folder, "SOUND")));
    assertThat(blas.name()).isEqualTo("native");
    assertThat(blas.reason()).contains("no LAPACK", "thread count unknown");
    assertThat(blas.nativeFor(Routine.GEMV, 1, 1, 1)).isNotNull();
    assertThat(blas.nativeFor(Routine.GEMV, 1L << 31, 1, 1)).isNull();
    assertThat(blas.nativeFor(Routine.SVD, LARGE, LARGE, LARGE)).isNull();
    try (Arena arena = Arena.ofConfined()) {
      var eigen = SymmetricEigen.of(2, Workspace.of(arena, Engine.serial(blas)));
      eigen.decompose(DenseMatrix.of(arena, new double[][] {{2, 1}, {1, 2}}));
      assertThat(eigen.isNative()).isFalse();
      assertThat(eigen.values().toArray()).containsExactly(new double[] {1, 3}, within(1e-14));
    }
  }

  @Test
  void autoChoosesBySize() {
    assumeTrue(Libraries.real().lapack() != null, "the native library has no LAPACK");
    assertThat(Blas.auto().nativeFor(Routine.CHOLESKY, 1, 1, 1)).isNull();
    assertThat(Blas.auto().nativeFor(Routine.CHOLESKY, LARGE, LARGE, LARGE)).isNotNull();
    assertThat(Blas.java().nativeFor(Routine.CHOLESKY, LARGE, LARGE, LARGE)).isNull();
  }

  @Test
  void theThreadCountChangesOnlyWhenAskedAndLoaded() {
    Vendor vendor = Libraries.real().vendor();
    assumeTrue(vendor.name().equals("openblas"), "other libraries may use fewer than asked");
    int before = vendor.threads().orElseThrow();
    try {
      assertThat(Blas.requireNative().withThreads(3).reason()).contains("OpenBLAS", "3 threads");
      Blas lazy = Blas.auto().withThreads(1);
      assertThat(Blas.auto().reason()).contains("3 threads");
      assertThat(lazy.reason()).contains("1 thread;");
    } finally {
      vendor.setThreads(before);
    }
    assertThatIllegalArgumentException().isThrownBy(() -> Blas.java().withThreads(0));
  }

  @Test
  void smallWorkUnderAutoAndAnyInJavaLoadsNoNativeCodeAndPrintsNothing() throws Exception {
    Path log = folder.resolve("classes.log");
    assertThat(inNewJvm("quiet", "-Xlog:class+load:file=" + log)).isEqualTo("true 3.0");
    assertThat(Files.readString(log))
        .contains("F2jLAPACK")
        .doesNotContain("java.lang.foreign.Linker", "offheap.blas.Search", "JNILAPACK");
  }

  @Test
  void withoutNativeAccessTheReasonNamesTheFlagAndTheJvmStaysSilent() throws Exception {
    assertThat(inNewJvm("reason"))
        .hasLineCount(1)
        .endsWith("start Java with --enable-native-access=ALL-UNNAMED");
  }

  /** Returns all that {@link Program} prints, on either stream. */
  private String inNewJvm(String task, String... flags) throws Exception {
    var command = new ArrayList<>(List.of(flags));
    command.addFirst(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), Program.class.getName(), task));
    Path output = folder.resolve("output");
    var builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().removeAll(List.of("RESOLVENT_BLAS_PATH", "JAVA_TOOL_OPTIONS"));
    int code = builder.redirectOutput(output.toFile()).start().waitFor();
    assertThat(code).as(Files.readString(output)).isZero();
    return Files.readString(output).strip();
  }

  static final class Program {
    private Program() {}

    public static void main(String[] args) {
      if (args[0].equals("reason")) {
        System.out.println(Blas.auto().reason());
        return;
      }
      try (Arena arena = Arena.ofConfined()) {
        DenseMatrix a = DenseMatrix.of(arena, new double[][] {{3}});
        Engine auto = Engine.serial(Blas.auto().withThreads(2));
        boolean definite = Cholesky.of(1, Workspace.of(arena, auto)).factor(a);
        SymmetricEigen eigen = SymmetricEigen.of(1, Workspace.of(arena));
        eigen.decompose(a);
        System.out.println(definite + " " + eigen.values().get(0));
      }
    }
  }
}
