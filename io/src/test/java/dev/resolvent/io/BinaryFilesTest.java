package dev.resolvent.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.resolvent.io.DataOptions.Target;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Matrix;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A binary file gives what its text gives. */
class BinaryFilesTest extends BinaryFixture {
  private static final String MARKET = "%%MatrixMarket matrix coordinate real general\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b,y\n1.5,-2,10\n3,0.1,20\n5,6,-30\n",
        "x,y\n1,Yes\n2,no\n3,YES\n",
        "x,y\n1,2.0\n2,+1\n3,2\n",
        "x,y\n1,-0\n2,1\n3,0\n",
        "x,y\n1,1\n2,none\n3,1.0\n4,1\n",
        "x,y\n1,a\n2,b\n3,c\n",
        "x,y\n1,1\n2,1\n",
        "Größe,Farbe,y\n1,rosé,0\n2,blau,1\n3,ROSÉ,1\n",
        ",rock,paper\nrock,1,2\npaper,3,4\n",
        "up 1 2 0\ndown 3 4 5\n",
        "0 0 0 0 1\n0 0 0 2 1\n",
        "0 0 0 0 0\n0 0 0 2 0\n",
        "1 0 0 0 0\n0 0 0 2 0\n",
        "0 0\n0 0\n",
        "1\n2\n3\n",
        "1,inf\n2,3\n",
        "+1 1:1 30:1\n-1 7:1\n-1\n",
        "1 0:0.5 30:2\n2 7:1\n",
        "cat 1:0.1 30:2\ndog 7:1\n",
        MARKET + "9 9 3\n9 1 0.1\n2 2 1\n9 1 0.2\n",
        MARKET + "2 2 0\n"
      })
  void everyReadingOfTheTextIsAReadingOfTheBinaryFile(String text) throws IOException {
    Path binary = convert(text);
    for (Target kind : Target.values()) {
      var options = new DataOptions().targetKind(kind);
      DataSet expected;
      try {
        expected = data(text, options);
      } catch (InputException e) {
        assertRefused(() -> DataSet.read(binary, options, arena), binary + ": ");
        continue;
      }
      assertSame(DataSet.read(binary, options, arena), expected);
    }
    Matrix expected;
    try {
      expected = matrix(text);
    } catch (InputException e) {
      assertRefused(() -> MatrixFiles.read(binary, arena, notes::add), binary + ": ");
      return;
    }
    assertSame(MatrixFiles.read(binary, arena, notes::add), expected);
  }

  /** The features lie in the matrix's rows, and so further apart than they do when read as text. */
  @ParameterizedTest
  @CsvSource({"700,1", "301,3", "301,8", "301,31", "301,32", "90,33", "150,1024"})
  void aDenseTableIsStoredOnceAndStillGivesTheSameBits(int rows, int features) throws IOException {
    var random = new SplittableRandom(features);
    var text = new StringBuilder();
    for (int k = 1; k <= rows * (features + 1); k++) {
      text.append(random.nextDouble()).append(k % (features + 1) == 0 ? '\n' : ',');
    }
    Path binary = convert(text.toString());
    assertSame(DataSet.read(binary, new DataOptions(), arena), data(text.toString()));
    assertThat(Files.size(binary))
        .isLessThan(8L * rows * (DenseMatrix.strideFor(features + 1) + 1) + 1000);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 4", "1, 0.5, 8", "1, 0.1, 12"})
  void sparseValuesTakeNoMoreRoomThanTheyNeed(String first, String other, int bytes)
      throws IOException {
    var line = new StringBuilder("1 1:" + first);
    for (int k = 1; k < 10_000; k++) {
      line.append(' ').append(10 * k).append(':').append(other);
    }
    assertThat(Files.size(convert(line.toString()))).isBetween(10_000L * bytes, 10_200L * bytes);
  }

  @Test
  void aVectorMayHoldInfinitiesAndAMatrixMayNot() throws IOException {
    Path binary = convert("1\n0\n-inf\n");
    assertThat(
            MatrixFiles.readVector(binary, 3, (_, _) -> Optional.empty(), arena, notes::add)
                .toArray())
        .containsExactly(1, 0, Double.NEGATIVE_INFINITY);
    assertRefused(
        () -> MatrixFiles.readVector(binary, 3, EntryRule.FINITE, arena, notes::add),
        "entry 3: the value is not finite");
    assertRefused(
        () -> MatrixFiles.readVector(binary, 4, EntryRule.FINITE, arena, notes::add),
        "3 entries, but 4");
    assertRefused(() -> MatrixFiles.read(binary, arena, notes::add), "row 3, column 1");
    assertRefused(() -> MatrixFiles.readSquare(convert("1 2\n"), arena, notes::add), "square");
  }

  @Test
  void whatAFileDoesNotHoldIsExplained() {
    var options = new DataOptions();
    assertRefused(
        () -> DataSet.read(convert("a,b\n1,2\ninf,3\n"), options, arena),
        "no data set",
        "line 3: column 1 (a): 'inf' is not finite");
    assertThat(notes).singleElement().asString().contains("a matrix only");
    assertRefused(() -> DataSet.read(convert(MARKET + "2 2 0\n"), options, arena), "Matrix Market");
    assertRefused(() -> MatrixFiles.read(convert("1 1:2\n"), arena, notes::add), "LIBSVM");
    assertRefused(
        () ->
            MatrixFiles.read(convert("1 2\n3 4\n", new DataOptions().target("1")), arena, _ -> {}),
        "no matrix",
        "--target");
  }

  @Test
  void aTargetThatTheLossCannotTakeIsNamedWithItsRow() throws IOException {
    Path binary = convert("x,y\n1,+1\n2,2.0\n3,-3\n");
    assertRefused(
        () -> DataSet.read(binary, new DataOptions().targetKind(Target.TWO_LABELS), arena),
        "row 3: column 2 (y): '-3' is a third label, after '+1' and '2.0'");
    assertRefused(
        () -> DataSet.read(binary, new DataOptions().targetKind(Target.NOT_NEGATIVE), arena),
        "row 3",
        "negative");
  }

  @Test
  void aFaultInTheTextIsNamedWithItsLineAndLeavesTheOutputAlone() throws IOException {
    Path binary = Files.writeString(folder.resolve("binary"), "old");
    assertRefused(() -> convert("1,2\n3,x\n5,6\n7,8\n"), 2, "'x' is not a number");
    assertRefused(() -> convert("1 1:1\nx 1:1\n2 1:1\n"), 2, "'x' is not a number");
    assertRefused(() -> convert("1,2\n3,\n"), 2, "--missing");
    assertRefused(() -> convert("1\n2\nx\n"), 3, "'x' is not a number");
    assertRefused(() -> convert(MARKET + "2 2 900000000000000\n1 1 1\n"), 3, "cut off");
    assertRefused(() -> convert(MARKET + "900000000000 2 1\n1 1 1\n"), 2, "memory");
    assertRefused(() -> convert(MARKET + "2 2 0\n", new DataOptions().target("1")), 1, "leave out");
    assertThat(binary).hasContent("old");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("input", "binary");
  }

  @Test
  void theInputIsNeverReplaced() throws IOException {
    Path binary = convert("1 2\n");
    Path text = file("1 2\n");
    Path link = Files.createSymbolicLink(folder.resolve("link"), text);
    assertThatIOException()
        .isThrownBy(() -> BinaryFiles.convert(text, new DataOptions(), link, notes::add))
        .withMessageContaining("also an input");
    assertThat(text).hasContent("1 2");
    assertRefused(
        () -> BinaryFiles.convert(binary, new DataOptions(), text, notes::add), "already");
  }

  @Test
  void aMappingIsReadOnlyAndBelongsToTheCallersArena() throws IOException {
    Path binary = convert("1 2\n3 4\n");
    DenseMatrix matrix;
    try (Arena shared = Arena.ofShared()) {
      matrix = (DenseMatrix) MatrixFiles.read(binary, shared, notes::add);
      assertThat(matrix.row(0).segment().isReadOnly()).isTrue();
      assertThat(matrix.row(0).segment().address() % 64).isZero();
      assertThatIllegalArgumentException().isThrownBy(() -> matrix.set(0, 0, 5));
      convert("5 6\n7 8\n");
      assertThat(CompletableFuture.supplyAsync(() -> matrix.get(1, 0)).join()).isEqualTo(3);
    }
    assertThatIllegalStateException().isThrownBy(() -> matrix.get(0, 0));
  }
}
