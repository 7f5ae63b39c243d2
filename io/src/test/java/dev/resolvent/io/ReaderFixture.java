package dev.resolvent.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.resolvent.offheap.Matrix;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;

/** Writes files for a reader, and checks what comes back. */
abstract class ReaderFixture {
  final Arena arena = Arena.ofAuto();

  @TempDir Path folder;

  Path file(String text) throws IOException {
    return file(text.getBytes(UTF_8));
  }

  Path file(byte[] bytes) throws IOException {
    // Some file systems flush a file that is truncated and written again, which is slow.
    Files.deleteIfExists(folder.resolve("input"));
    return Files.write(folder.resolve("input"), bytes);
  }

  DataSet data(String text, DataOptions options) throws IOException {
    return DataSet.read(file(text), options, arena);
  }

  DataSet data(String text) throws IOException {
    return data(text, new DataOptions());
  }

  Matrix matrix(String text) throws IOException {
    return MatrixFiles.read(file(text), arena, _ -> {});
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static void assertRows(Matrix matrix, double[]... expected) {
    double[][] rows = new double[(int) matrix.rows()][(int) matrix.columns()];
    matrix.forEachNonzero((i, j, value) -> rows[(int) i][(int) j] = value);
    assertThat(rows).isDeepEqualTo(expected);
  }

  static double[] row(double... values) {
    return values;
  }

  void assertRefused(ThrowingCallable reading, long line, String cause) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(reading)
        .withMessageStartingWith(folder.resolve("input") + ": line " + line + ": ")
        .withMessageContaining(cause)
        .withMessageNotContaining("\n");
  }
}
