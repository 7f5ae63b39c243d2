package dev.resolvent.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.io.DataOptions.Header;
import dev.resolvent.io.DataOptions.Missing;
import dev.resolvent.offheap.Vec;
import dev.resolvent.prox.Cone;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A damaged file either reads, with sound numbers only, or gets a located error. {@link
 * BinaryDamageTest} does the same for every byte of a mapped file.
 */
class MutationTest extends ReaderFixture {
  private static final int ROUNDS = Integer.getInteger("mutations", 300);

  private interface Reading {
    void check(Path file, int round, Arena arena) throws IOException;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Title\na,b,y\n1.5,red,3\n4,blue,6\n-7,red,9\n",
        "a,b,y\n1,,3\n4,2,6\nNA,5,9\n",
        "1;2,5\n3;4\n",
        "1 2\n3 4\n",
        "+1 1:0.5 3:2\n-1 2:1.5\n",
        "%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 1\n2 1 2\n",
        "%%MatrixMarket matrix coordinate real general\n1 2 2\n1 1 1e308\n1 2 1e308\n",
        "%%MatrixMarket matrix array real general\n2 1\n1\n2\n"
      })
  void dataSetsAndMatrices(String sample) throws IOException {
    damage(
        mutator -> mutator.text(sample),
        3 * ROUNDS,
        true,
        (file, round, brief) -> {
          if (round % 2 == 0) {
            MatrixFiles.read(file, brief, _ -> {}).requireFinite("the matrix");
            return;
          }
          var options =
              new DataOptions()
                  .missing(List.of(Missing.values()).get(round % 3))
                  .header(List.of(Header.values()).get(round / 6 % 3));
          DataSet.read(file, options, brief).features().requireFinite("the features");
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Ours\nuser,item,rating\nann,007,4.5\nbo,007,2\nann,7,3\n",
        "1::10::4::1365029107\n2::10::2::1365029108\n",
        "Stars;Item;User\n4,5;a;\"b c\"\n2;a;d\n"
      })
  void ratings(String sample) throws IOException {
    damage(
        mutator -> mutator.text(sample),
        ROUNDS,
        true,
        (file, round, _) -> {
          if (round % 4 == 0) {
            assertThat(Ratings.readPairs(file, _ -> {})).noneMatch(pair -> pair.user().isEmpty());
          } else {
            assertThat(Arrays.stream(Ratings.read(file, _ -> {}).values()))
                .isNotEmpty()
                .allMatch(Double::isFinite);
          }
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NAME t|OBJSENSE| MAX|ROWS| N z| L r| E s| G t|COLUMNS| m 'MARKER' 'INTORG'| a z 3 r 2| m 'MARKER' 'INTEND'| b s 1 t 1|RHS| v z 1 r 10| v s 1|RANGES| r 4 s -1|BOUNDS| UP w a 4| FR w b| LO w b 1|QUADOBJ| a a -2| a b 1|ENDATA",
        "ROWS| N  z| L  r 1|COLUMNS|    a 1       z         3              r 1       2|RHS|              r 1       1|BOUNDS| UP w 1       a 1       4|QMATRIX|    a 1       a 1       2|ENDATA",
        "VER|3|POWCONES|1 3|3|1|2|1|POW*CONES|1 2|2|1|1|OBJSENSE|MIN|VAR|9 3|L+ 1|@0:POW 5|@0:POW* 3|INT|1|0|CON|7 3|L= 1|EXP 3|QR 3|OBJACOORD|1|0 1|OBJBCOORD|2|ACOORD|2|0 0 1|2 1 1|BCOORD|2|0 1|3 1",
        "VER|1|OBJSENSE|MAX|PSDVAR|1|2|VAR|2 1|Q 2|PSDCON|2|2|1|CON|1 1|L- 1|OBJFCOORD|1|0 1 0 1|FCOORD|1|0 0 1 0 1|HCOORD|1|0 1 1 0 1|DCOORD|2|0 1 0 1|1 0 0 1",
        "\"remark|2 = m|3|(2, -2, 1)|{1, 2}|0 1 1 2 3|1 1 2 2 4|0 2 2 2 5|2 2 1 1 6|1 3 1 1 7"
      })
  void models(String sample) throws IOException {
    damage(
        mutator -> mutator.text(sample.replace('|', '\n')),
        3 * ROUNDS,
        true,
        (file, _, brief) -> assertSound(Model.read(file, brief), brief));
  }

  @Test
  void gzippedText() throws IOException {
    byte[] sample = gzip("ROWS\n N z\nCOLUMNS\n a z 1\nENDATA\n".getBytes(UTF_8));
    damage(
        mutator -> mutator.bytes(sample),
        ROUNDS,
        true,
        (file, _, brief) ->
            assertThat(Model.read(file, brief).cost().toArray()).containsExactly(1));
  }

  @ParameterizedTest
  @CsvSource({
    "png, 6", "png, 13", "png, 11", "jpg, 5", "gif, 13", "bmp, 5", "bmp, 12", "tif, 6", "tif, 13",
    "tif, 11"
  })
  void pictures(String format, int imageType) throws IOException {
    var image = new BufferedImage(4, 3, imageType);
    image.setRGB(0, 0, 4, 3, new SplittableRandom(1).ints(12).toArray(), 0, 4);
    var sample = new ByteArrayOutputStream();
    assertThat(ImageIO.write(image, format, sample)).isTrue();
    damage(
        mutator -> mutator.bytes(sample.toByteArray()),
        ROUNDS / 2,
        false,
        (file, _, _) -> {
          for (double[] channel : PictureFile.read(file).channels()) {
            assertThat(Arrays.stream(channel).allMatch(level -> level >= 0 && level <= 1)).isTrue();
          }
        });
  }

  private static void assertSound(Model model, Arena arena) {
    if (model.crossedBounds().length == 0 && model.quadratic().isEmpty()) {
      assertThat((long) model.program().build(arena).variables()).isEqualTo(model.cost().size());
    }
    model.cost().requireFinite("c");
    model.coneOffset().requireFinite("h");
    model.rows().requireFinite("A");
    model.coneRows().requireFinite("G");
    model.quadratic().ifPresent(q -> q.requireSymmetric("Q"));
    assertThat(model.constant()).isFinite();
    for (Vec lower : List.of(model.lower(), model.rowLower())) {
      assertThat(Arrays.stream(lower.toArray())).allMatch(bound -> bound < 1e20);
    }
    for (Vec upper : List.of(model.upper(), model.rowUpper())) {
      assertThat(Arrays.stream(upper.toArray())).allMatch(bound -> bound > -1e20);
    }
    for (int i = 0; i < model.rows().rows(); i++) {
      assertThat(model.rowLower().get(i)).isLessThanOrEqualTo(model.rowUpper().get(i));
    }
    long coneRows = model.cones().stream().mapToLong(Cone::size).sum();
    assertThat(model.coneRows().rows()).isEqualTo(coneRows);
    for (int k = 0; k < Math.min(30, model.rows().rows() + coneRows); k++) {
      assertThat(model.constraintName(k)).isNotEmpty();
    }
  }

  private void damage(
      Function<Mutator, byte[]> source, int rounds, boolean hasLines, Reading reading)
      throws IOException {
    var mutator = new Mutator(rounds);
    int read = 0;
    for (int round = 0; round < rounds; round++) {
      byte[] bytes = source.apply(mutator);
      Path file = file(bytes);
      try (Arena brief = Arena.ofConfined()) {
        reading.check(file, round, brief);
        read++;
      } catch (InputException e) {
        assertThat(e)
            .hasMessageStartingWith(file + (hasLines ? ": line " : ": "))
            .hasMessageNotContaining("\n");
      } catch (IOException | RuntimeException | AssertionError e) {
        throw new AssertionError("in round " + round + ", on: " + new String(bytes, ISO_8859_1), e);
      }
    }
    assertThat(read).isBetween(1, rounds - 1);
  }
}
