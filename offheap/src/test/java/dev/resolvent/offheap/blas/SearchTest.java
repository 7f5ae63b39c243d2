package dev.resolvent.offheap.blas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "EMPTY, it has no cblas_dgemm",
    "NO_SYRK, it has no cblas_dsyrk",
    "SUFFIX, 64-bit integers (it has cblas_dgemm64_",
    "CONFIG, 64-bit integers (its configuration says USE64BITINT",
    "WIDE, 64-bit integers (idamax_ reads 64 bits",
    "GEMV_ERROR=1e-9, cblas_dgemv gives a wrong answer",
    "GEMM_ERROR=1e-9, cblas_dgemm gives a wrong answer",
    "SYRK_ERROR=(0.0/0.0), cblas_dsyrk gives a wrong answer",
    "IDLE_LAPACK, dsyevd_ gives a wrong answer"
  })
  void aFaultyLibraryIsRefused(String fault, String reason) throws Exception {
    assertRefused(Libraries.mock(folder, fault), reason);
  }

  @Test
  void aPathThatHoldsNoLibraryIsRefused() throws Exception {
    assertRefused(folder.resolve("absent.so"), "no such file");
    assertRefused(folder, "not a file");
    assertRefused(Files.createFile(folder.resolve("empty.so")), "not a shared library");
    assertRefused(
        Files.writeString(folder.resolve("text.so"), "words ".repeat(99)), "not a shared library");
  }

  @Test
  void aDamagedLibraryIsRefused() throws Exception {
    byte[] whole = Files.readAllBytes(Libraries.mock(folder, "SOUND"));
    assumeTrue(whole[1] == 'E', "libraries here are not ELF");
    assertRefused(
        Files.write(folder.resolve("half.so"), Arrays.copyOf(whole, whole.length / 2)), "cut off");
    whole[18] = 2; // SPARC
    assertRefused(Files.write(folder.resolve("foreign.so"), whole), "cannot load it");
  }

  @Test
  void thePropertyComesBeforeTheVariable() throws Exception {
    String sound = Libraries.mock(folder, "SOUND").toString();
    Search byVariable = Search.run("", Map.of(Search.VARIABLE, sound));
    assertThat(byVariable.blas()).isNotNull();
    assertThat(byVariable.account()).contains(sound, Search.VARIABLE);
    Search both = Search.run(folder + "/absent.so", Map.of(Search.VARIABLE, sound));
    assertThat(both.blas()).isNull();
    assertThat(both.account()).contains("absent.so", Search.PROPERTY);
  }

  @Test
  void theSearchPassesOverARefusedLibraryAndSaysSo() throws Exception {
    String wide = Libraries.mock(folder, "WIDE").getFileName().toString();
    String sound = Libraries.mock(folder, "SOUND").getFileName().toString();
    Search search =
        Search.among(new Places(List.of("absent.so", wide, sound), List.of(folder + "/")));
    assertThat(search.blas()).isNotNull();
    assertThat(search.account()).startsWith(folder + "/" + sound).contains(wide, "64-bit");
  }

  @Test
  void findingNothingSaysWhatWasTried() {
    Search search = Search.among(new Places(List.of("libabsent.so"), List.of(folder + "/", "")));
    assertThat(search.blas()).isNull();
    assertThat(search.named()).isFalse();
    assertThat(search.account())
        .contains("libabsent.so", folder.toString(), "system's library path", Search.VARIABLE);
  }

  @ParameterizedTest
  @CsvSource({
    "Linux, /env, /env/lib/libopenblas.so.0, libblis.so.4",
    "Mac OS X, /env, /env/lib/libopenblas.0.dylib, /System/Library/Frameworks/Accelerate.framework/Accelerate",
    "Windows 11, C:\\env, C:\\env\\Library\\bin\\openblas.dll, mkl_rt.2.dll"
  })
  void anActiveCondaEnvironmentComesFirst(
      String system, String prefix, String first, String later) {
    assertThat(Places.of(system, Map.of("CONDA_PREFIX", prefix)).candidates())
        .startsWith(first)
        .contains(later);
  }

  private static void assertRefused(Path library, String reason) {
    Search search = Libraries.at(library);
    assertThat(search.blas()).isNull();
    assertThat(search.named()).isTrue();
    assertThat(search.account()).contains(library.toString(), Search.PROPERTY, reason);
  }
}
