package dev.resolvent.io;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Products;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.zip.CRC32C;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Converts texts, and compares what comes back with what the text gives. */
abstract class BinaryFixture extends ReaderFixture {
  final List<String> notes = new ArrayList<>();

  Path convert(String text, DataOptions options) throws IOException {
    Path binary = folder.resolve("binary");
    BinaryFiles.convert(file(text), options, binary, notes::add);
    return binary;
  }

  Path convert(String text) throws IOException {
    return convert(text, new DataOptions());
  }

  void assertSame(DataSet actual, DataSet expected) {
    assertSame(actual.features(), expected.features());
    assertThat(actual.targets().toArray()).isEqualTo(expected.targets().toArray());
    assertThat(actual.weights().map(Vec::toArray).orElse(null))
        .isEqualTo(expected.weights().map(Vec::toArray).orElse(null));
    assertThat(names(actual)).isEqualTo(names(expected));
    assertThat(actual.labels()).isEqualTo(expected.labels());
  }

  /** Demands the same form, the same entries, and the same bits from both products. */
  void assertSame(Matrix actual, Matrix expected) {
    assertThat(actual).hasSameClassAs(expected);
    assertThat(entries(actual)).isEqualTo(entries(expected));
    assertThat(products(actual)).isDeepEqualTo(products(expected));
  }

  static List<String> names(DataSet data) {
    return LongStream.range(0, data.features().columns()).mapToObj(data::featureName).toList();
  }

  static void assertRefused(ThrowingCallable reading, String... causes) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(reading)
        .withMessageContainingAll(causes)
        .withMessageNotContaining("\n");
  }

  /** Makes both checksums fit a file's bytes again. */
  static byte[] signed(byte[] bytes) {
    ByteBuffer file = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
    file.putInt(12, checksum(file.slice(64, bytes.length - 64)));
    file.putInt(60, checksum(file.slice(0, 60)));
    return bytes;
  }

  static int checksum(ByteBuffer bytes) {
    var checksum = new CRC32C();
    checksum.update(bytes);
    return (int) checksum.getValue();
  }

  private static List<String> entries(Matrix matrix) {
    List<String> entries = new ArrayList<>(List.of(matrix.rows() + " by " + matrix.columns()));
    matrix.forEachNonzero((i, j, value) -> entries.add(i + " " + j + " " + value));
    return entries;
  }

  private double[][] products(Matrix matrix) {
    var random = new SplittableRandom(1);
    Vec x = Vec.of(arena, random.doubles(matrix.columns()).toArray());
    Vec y = Vec.of(arena, random.doubles(matrix.rows()).toArray());
    Vec forward = Vec.allocate(arena, matrix.rows());
    Vec backward = Vec.allocate(arena, matrix.columns());
    Products.of(matrix, Workspace.of(arena)).sweep(x, forward, (from, to) -> {}, y, backward);
    return new double[][] {forward.toArray(), backward.toArray()};
  }
}
