package dev.resolvent.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.resolvent.offheap.Matrix.EntryVisitor;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpoolTest {
  private static final double[] SPECIAL = {1, 1, 0.0, -0.0, 0.5, 1e300, Spellings.codeOfWord(7)};

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {".", "absent"})
  void everyBitComesBackFromAFileOrFailingThatFromMemory(String place) {
    try (Scratch scratch = scratch(place, false)) {
      var spool = new Spool(scratch);
      var expected = LongStream.builder();
      generate(recording(expected));
      generate((i, j, value) -> spool.add(i, (int) j, value));
      var actual = LongStream.builder();
      spool.show(recording(actual));
      assertThat(scratch.hasMemory()).isFalse();
      assertThat(actual.build().toArray()).isEqualTo(expected.build().toArray());
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aConversionDoesNotFallBackOnMemory() {
    try (Scratch scratch = scratch("absent", true)) {
      var spool = new Spool(scratch);
      assertThatExceptionOfType(UncheckedIOException.class)
          .isThrownBy(() -> generate((i, j, value) -> spool.add(i, (int) j, value)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 16, 1 << 19})
  void theSorterAddsUpEachPlaceInTheOrderOfTheFile(int runLength) {
    var random = new SplittableRandom(runLength);
    var sums = new TreeMap<Long, Double>();
    try (Scratch scratch = scratch(".", true)) {
      var sorter = new EntrySorter(scratch, runLength);
      for (int k = 0; k < 9000; k++) {
        int row = random.nextInt(40) * 50_000_001;
        int column = random.nextInt(40) * 3001;
        double value = random.nextGaussian();
        sorter.add(row, column, value);
        sums.merge((long) row << 32 | column, value, Double::sum);
      }
      List<String> shown = new ArrayList<>();
      sorter.show((i, j, value) -> shown.add((i << 32 | j) + "=" + value));
      assertThat(shown.toString()).isEqualTo(sums.entrySet().toString());
    }
  }

  private Scratch scratch(String place, boolean streaming) {
    return new Scratch(new Origin.Binary(folder), folder.resolve(place), streaming);
  }

  private static EntryVisitor recording(LongStream.Builder into) {
    return (i, j, value) -> into.add(i).add(j).add(Double.doubleToRawLongBits(value));
  }

  /** Shows more than the scratch keeps in memory, with steps on both sides of every limit. */
  private static void generate(EntryVisitor visitor) {
    var random = new SplittableRandom(1);
    long[] rowSteps = {1, 1, 2, 1L << 33};
    long row = 0;
    int column = 0;
    for (int k = 0; k < 700_000; k++) {
      if (random.nextInt(8) == 0) {
        row += rowSteps[random.nextInt(rowSteps.length)];
        column = 0;
      }
      column += random.nextBoolean() ? random.nextInt(3) : random.nextInt(8185, 8200);
      visitor.visit(
          row,
          column,
          random.nextBoolean() ? random.nextDouble() : SPECIAL[random.nextInt(SPECIAL.length)]);
    }
  }
}
