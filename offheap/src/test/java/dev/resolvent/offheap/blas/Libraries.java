package dev.resolvent.offheap.blas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Native libraries for tests. A test that needs one that is absent is skipped, or fails under
 * {@code -Dresolvent.test.native=true}.
 */
public final class Libraries {
  private Libraries() {}

  /** Returns the real library that this process finds. */
  public static NativeBlas real() {
    Search search = Search.ofProcess();
    if (search.blas() == null) {
      assertThat(search.named()).as(search.account()).isFalse();
      skip(search.account());
    }
    return search.blas();
  }

  /** Compiles {@code mock.c} with a macro, and returns the library's path. */
  public static Path mock(Path folder, String macro) throws IOException, InterruptedException {
    Path source = Files.createTempFile(folder, "mock", ".c");
    try (InputStream in = Libraries.class.getResourceAsStream("mock.c")) {
      Files.write(source, in.readAllBytes());
    }
    Path library = Path.of(source + ".so");
    Process compiler = null;
    try {
      compiler =
          new ProcessBuilder(
                  "cc",
                  "-shared",
                  "-fPIC",
                  "-D" + macro,
                  "-o",
                  library.toString(),
                  source.toString())
              .redirectErrorStream(true)
              .start();
    } catch (IOException e) {
      skip("there is no C compiler for the mock library: " + e.getMessage());
    }
    String output = new String(compiler.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(compiler.waitFor()).as(output).isZero();
    return library;
  }

  /** Searches as if the system property named this path. */
  public static Search at(Path library) {
    return Search.run(library.toString(), Map.of());
  }

  /** Skips the test, unless native tests are demanded. */
  public static void skip(String why) {
    assertThat(Boolean.getBoolean("resolvent.test.native")).as(why).isFalse();
    abort(why);
  }
}
