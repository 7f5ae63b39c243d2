package dev.resolvent.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.resolvent.offheap.Matrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixFilesTest extends ReaderFixture {
  private static final String COORDINATE = "%%MatrixMarket matrix coordinate real general\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 2 0\n3 4 5\n",
        "a;b;c\n1;2;0\n3;4;5\n",
        "Payoffs\n,rock,paper,well\nrock,1,2,0\npaper,3,4,5\n",
        ",1,2,3\nup,1,2,0\ndown,3,4,5\n",
        "up 1 2 0\ndown 3 4 5\n",
        "%%MatrixMarket matrix array real general\n% note\n2 3\n1\n3\n2\n4\n0\n5\n",
        "\uFEFF%%matrixmarket MATRIX Array Integer General\r\n\r\n2\u00a03\r\n1\r\n3\r\n2\r\n4\r\n0\r\n5",
        COORDINATE + "%%second\n2 3 6\n2 3 5\n1 1 .25\n1 2 2.\n2 1 3\n2 2 4e0\n1 1 .75\n"
      })
  void everyFormGivesTheSameMatrix(String text) throws IOException {
    assertRows(matrix(text), row(1, 2, 0), row(3, 4, 5));
  }

  @Test
  void repeatedEntriesMayNotAddUpToInfinity() throws IOException {
    String head = "%%MatrixMarket matrix coordinate real general\n1 2 2\n1 2 1e308\n";
    assertRows(matrix(head + "1 1 1e308\n"), row(1e308, 1e308));
    assertRefused(() -> matrix(head + "1 2 1e308\n"), 4, "row 1 and column 2 overflows");
  }

  @Test
  void trianglesAreMirrored() throws IOException {
    assertRows(
        matrix("%%MatrixMarket matrix array real symmetric\n2 2\n1\n2\n3\n"), row(1, 2), row(2, 3));
    assertRows(
        matrix("%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n"),
        row(0, -1, -2),
        row(1, 0, -3),
        row(2, 3, 0));
    assertRows(
        matrix("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 2\n2 2\n"),
        row(0, 1),
        row(1, 1));
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("1 2\n3\n", 2, "1 cell"),
        arguments("1 2\n3 nan\n", 2, "'nan' is not a number"),
        arguments("1 2\n3 -inf\n", 2, "not finite"),
        arguments("1,2\n,4\n", 2, "empty"),
        arguments("x,2\n3,4\n", 1, "'x'"),
        arguments("1 1:2\n", 1, "LIBSVM"),
        arguments(COORDINATE, 1, "cut off"),
        arguments(COORDINATE + "2 2 3\n1 1 1\n", 3, "1 of the 3 entries"),
        arguments(COORDINATE + "2 2 1\n1 1 1\n2 2 1\n", 4, "more than the 1"),
        arguments(COORDINATE + "2 2 1\n1 1\n", 3, "should hold 3"),
        arguments(COORDINATE + "2 2 1\n3 1 1\n", 3, "from 1 to 2"),
        arguments(COORDINATE + "2 2 1\n1 0 1\n", 3, "from 1 to 2"),
        arguments(COORDINATE + "2 2 1\n1 1 NaN\n", 3, "not a number"),
        arguments(COORDINATE + "0 0 0\n", 2, "number of rows"),
        arguments(COORDINATE + "2 2 900000000000000\n1 1 1\n", 2, "memory"),
        arguments(COORDINATE + "900000000000 900000000000 1\n1 1 1\n", 2, "memory"),
        arguments(
            "%%MatrixMarket matrix array real general\n4000000000 4000000000\n1\n", 2, "memory"),
        arguments(
            COORDINATE.replace("real", "complex") + "1 1 1\n1 1 1 0\n",
            1,
            "'complex' is not supported"),
        arguments("%%MatrixMarket matrix\n1 1 1\n", 1, "banner"),
        arguments(COORDINATE.replace("general", "symmetric") + "2 3 0\n", 2, "square"),
        arguments(
            COORDINATE.replace("general", "symmetric") + "2 2 2\n2 1 1\n1 2 1\n",
            4,
            "one triangle"),
        arguments(
            COORDINATE.replace("general", "skew-symmetric") + "2 2 1\n1 1 1\n", 3, "diagonal"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsNamedWithItsLine(String text, int line, String cause) {
    assertRefused(() -> matrix(text), line, cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1\n0\n3\n",
        "1,0,3",
        "q\n1\n0\n3\n",
        "name,value\na,1\nb,0\nc,3\n",
        COORDINATE + "3 1 2\n3 1 3\n1 1 1\n"
      })
  void aVectorIsARowOrAColumn(String text) throws IOException {
    assertThat(vector(text)).containsExactly(1, 0, 3);
  }

  @Test
  void aVectorOfAnotherShapeIsRefused() {
    assertRefused(() -> vector("1\n2\n"), 2, "2 entries, but 3");
    assertRefused(() -> vector("l.5\n2\n3\n"), 3, "line 1: read as a header");
    assertRefused(() -> vector("1 2\n3 4\n"), 2, "2 by 2");
  }

  @Test
  void everySharedMatrixMatchesItsChecksums() throws IOException {
    Path shared = Path.of("../../shared/data/matrices");
    assumeTrue(Files.isDirectory(shared), "skipped: ../shared/data is absent");
    List<String> reference = Files.readAllLines(shared.resolve("reference.tsv"));
    assertThat(reference).hasSizeGreaterThan(1);
    for (String line : reference.subList(1, reference.size())) {
      String[] cells = line.split("\t", -1);
      Matrix matrix = MatrixFiles.read(shared.resolve(cells[0]), arena, _ -> {});
      double[] sums = new double[3];
      matrix.forEachNonzero(
          (i, _, value) -> {
            sums[0]++;
            sums[1] += value * value;
            sums[2] += (double) (i + 1) * value;
          });
      assertThat(new double[] {(double) matrix.rows(), (double) matrix.columns(), sums[0]})
          .as(cells[0])
          .containsExactly(
              Stream.of(cells[2], cells[3], cells[4]).mapToDouble(Double::parseDouble).toArray());
      assertThat(Math.sqrt(sums[1]))
          .as(cells[0])
          .isCloseTo(Double.parseDouble(cells[6]), withinPercentage(1e-9));
      assertThat(sums[2])
          .as(cells[0])
          .isCloseTo(Double.parseDouble(cells[8]), withinPercentage(1e-8));
    }
  }

  private double[] vector(String text) throws IOException {
    return MatrixFiles.readVector(file(text), 3, EntryRule.FINITE, arena, _ -> {}).toArray();
  }
}
