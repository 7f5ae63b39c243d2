package dev.resolvent.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.resolvent.io.DataOptions.Missing;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Files of extreme shapes, each of a size at which quadratic work would take minutes. */
class ProportionTest extends ReaderFixture {
  private static final int MANY = 500_000;

  @Test
  void aRowMayBeVeryWide() throws IOException {
    assertThat(matrix(("1.5,".repeat(MANY) + "2\n").repeat(2)).get(1, MANY)).isEqualTo(2);
    String falling =
        IntStream.range(0, MANY)
            .mapToObj(k -> (MANY - k) + ":" + k)
            .collect(Collectors.joining(" ", "1 ", "\n"));
    assertThat(data(falling).features().get(0, 0)).isEqualTo(MANY - 1);
  }

  @Test
  void veryManyEmptyColumnsGetFewNotes() throws IOException {
    DataSet data = data(("1" + ",".repeat(MANY) + "2,3\n").repeat(2));
    assertRows(data.features(), row(1, 2), row(1, 2));
    assertThat(data.notes()).hasSize(11).last().asString().endsWith(": " + (MANY - 11));
  }

  @Test
  void aCellMayBeVeryLong() throws IOException {
    assertRefused(() -> data("a,y\n1,2\n" + "1".repeat(MANY) + "x,3\n"), 3, "not a number");
    String accents = "c" + "\u0301\u0316".repeat(MANY);
    assertRows(data("a,y\nb,2\n" + accents + ",3\n").features(), row(1, 0), row(0, 1));
  }

  @Test
  void gapsAmongVeryManyWordsAreRefusedBeforeTheyAreFilled() {
    String text =
        IntStream.range(0, MANY)
            .mapToObj(k -> "k" + k + ",1\n" + ",2\n".repeat(4))
            .collect(Collectors.joining("", "id,y\n", ""));
    assertRefused(
        () -> data(text, new DataOptions().missing(Missing.MEAN)), 5 * MANY + 1, "the gaps in id");
  }

  @Test
  void aModelMayHaveOneLongColumnAndOneLongRowInAnyOrder() throws IOException {
    int many = MANY / 4;
    var text = new StringBuilder("ROWS\n");
    IntStream.range(0, many).forEach(k -> text.append(" L r").append(k).append('\n'));
    text.append("COLUMNS\n");
    for (int k = many - 1; k > 0; k--) {
      text.append(" long r").append(k).append(" 2\n c").append(k).append(" r0 3\n");
    }
    Model model = Model.read(file(text + "ENDATA\n"), arena);
    assertThat(row(model.rows().get(many - 1, 0), model.rows().get(0, many - 1)))
        .containsExactly(2, 3);
  }

  @Test
  void plainLibsvmTextMakesNoGarbage() throws IOException {
    var file = file("+1 3:0.25 17:1 900:-1.5e-3\n".repeat(MANY));
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    DataSet data = DataSet.read(file, new DataOptions(), arena);
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(16L * MANY);
    assertThat(data.features().get(MANY - 1, 899)).isEqualTo(-1.5e-3);
  }
}
