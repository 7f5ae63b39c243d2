package dev.resolvent.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.resolvent.io.DataOptions.IndexBase;
import dev.resolvent.io.DataOptions.Missing;
import dev.resolvent.offheap.SparseMatrix;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LibsvmTest extends ReaderFixture {
  private static final String CLEAN = "+1 1:0.5 3:2 \n-1 2:-1.5\n+1\n";

  static Stream<String> sameData() {
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        "\uFEFF" + CLEAN.replace("\n", "\r\n\r\n"),
        CLEAN.replace(' ', '\t'),
        "# a comment\n" + CLEAN.replace("\n", " # 4:4\n"),
        "Heart data, scaled\n" + CLEAN,
        CLEAN.replaceAll("(?m)^", "  "),
        CLEAN.replace(' ', '\u00a0'),
        CLEAN.replace("3:2", "0000000003:2."),
        CLEAN.replace("1:0.5 3:2", "qid:7 3:2 1:5E-1"));
  }

  @ParameterizedTest
  @MethodSource("sameData")
  void aFileAsPeopleSaveItReadsLikeACleanOne(String text) throws IOException {
    DataSet data = data(text);
    assertRows(data.features(), row(0.5, 0, 2), row(0, -1.5, 0), row(0, 0, 0));
    assertThat(data.targets().toArray()).containsExactly(1, -1, 1);
  }

  @Test
  void indicesStartAtOneUnlessAZeroOccursOrTheCallerSays() throws IOException {
    var zero = new DataOptions().indexBase(IndexBase.ZERO);
    assertRefused(
        () -> data("1 0:4 2:5", new DataOptions().indexBase(IndexBase.ONE)), 1, "index 0");
    assertRows(data("1 0:4 2:5").features(), row(4, 0, 5));
    assertRows(data("1 0:4 2:5", zero).features(), row(4, 0, 5));
    assertRows(data("1 1:4 2:5", zero).features(), row(0, 4, 5));
    assertRows(data("1 1:4 2:5").features(), row(4, 5));
    assertRows(data("1 1:4\n1 0:3").features(), row(0, 4), row(3, 0));
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("1 2:", "cut off"),
        arguments("1 2:3 4", "cut off"),
        arguments("1 2:nan", "--missing"),
        arguments("1 2:inf", "not finite"),
        arguments("1 2:x", "'x' is not a number"),
        arguments("1 2:1 1:1 2:3", "index 2 occurs twice"),
        arguments("1 -2:1", "whole number"),
        arguments("1 1.5:1", "whole number"),
        arguments("1 99999999999999999999:1", "whole number"),
        arguments("1 2000000000:1", "memory"),
        arguments("1:2 2:3", "where the target should be"),
        arguments("one 2:3", "'one' is not a number"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsNamedWithItsLine(String line, String cause) {
    assertRefused(() -> data(CLEAN + line + "\n-1 1:1\n"), 4, cause);
  }

  @Test
  void aFileOfOneDamagedLineIsStillLibsvm() {
    assertRefused(() -> data("1 1:2 3"), 1, "cut off");
    assertRefused(() -> data("1 1:0,5 2:0,5\n2 1:1,5 2:2,5\n"), 1, "not a plain number");
  }

  @Test
  void timesInATableAreNotPairs() throws IOException {
    var options = new DataOptions().ignore(List.of("2"));
    assertRows(data("7 10:30 1\n8 11:45 2\n", options).features(), row(7), row(8));
  }

  @Test
  void missingValuesAreDroppedOrFilled() throws IOException {
    String text = "1 1:nan\n2 1:3\n3 2:1\n";
    assertRows(
        data(text, new DataOptions().missing(Missing.DROP)).features(), row(3, 0), row(0, 1));
    assertRows(
        data(text, new DataOptions().missing(Missing.MEAN)).features(),
        row(1.5, 0),
        row(3, 0),
        row(0, 1));
  }

  @Test
  void sparseDataStaySparse() throws IOException {
    assertThat(data("1 100000:1\n2 7:1\n").features()).isInstanceOf(SparseMatrix.class);
  }
}
