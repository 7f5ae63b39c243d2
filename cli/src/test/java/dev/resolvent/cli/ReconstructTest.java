package dev.resolvent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.resolvent.io.Picture;
import dev.resolvent.io.PictureFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReconstructTest {
  private static final Path IMAGES = Path.of("../../shared/data/images");
  private static final int ROWS = 12;
  private static final int COLUMNS = 20;

  @TempDir Path folder;

  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] truth =
      IntStream.range(0, ROWS * COLUMNS).mapToDouble(at -> at % COLUMNS < 9 ? 0.3 : 0.7).toArray();

  @BeforeEach
  void writePictures() throws IOException {
    write("noisy.png", Picture.of(ROWS, COLUMNS, 8, List.of(noisy())));
    write("colour.png", Picture.of(ROWS, COLUMNS, 16, List.of(noisy(), noisy(), noisy())));
    write("black.png", Picture.of(ROWS, COLUMNS, 8, List.of(new double[truth.length])));
    write("turned.png", Picture.of(COLUMNS, ROWS, 8, List.of(truth)));
    Files.writeString(folder.resolve("text.png"), "a,b\n1,2\n");
    byte[] bytes = Files.readAllBytes(folder.resolve("noisy.png"));
    Files.write(folder.resolve("cut.png"), Arrays.copyOf(bytes, 100));
    Files.write(
        folder.resolve("huge.png"),
        ByteBuffer.wrap(bytes).putInt(16, 900_000).putInt(20, 900_000).array());
  }

  /** The table's objective is ½‖u − f‖² + weight·TV(u), which is half of ours at ν = 2·weight. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void windowsOfPublicPicturesReachTheirReferenceValues(int line) throws IOException {
    assumeTrue(Files.isDirectory(IMAGES), "skipped: ../shared/data is absent");
    String[] cells = Files.readAllLines(IMAGES.resolve("reference.tsv")).get(line).split("\t", -1);
    Picture whole = PictureFile.read(IMAGES.resolve(cells[0]));
    double[] grey = whole.channels().getFirst();
    assertThat(Math.round(255 * Arrays.stream(grey).sum())).isEqualTo(Long.parseLong(cells[2]));
    double[] window = numbers(cells[3]);
    int side = (int) (window[1] - window[0]) + 1;
    int corner = (int) (window[0] * whole.columns() + window[2]);
    double[] f = new double[side * side];
    Arrays.setAll(f, at -> grey[corner + at / side * whole.columns() + at % side]);
    write("window.png", Picture.of(side, side, 8, List.of(f)));
    double weight = numbers(cells[4])[2];

    Outcome outcome = run("window.png --json --nu " + 2 * weight);
    assertThat(outcome.status()).isEqualTo("solved");
    double[] u = outcome.array("x");
    double objective = 0;
    for (int at = 0; at < u.length; at++) {
      double down = at + side < u.length ? u[at + side] - u[at] : 0;
      double right = (at + 1) % side > 0 ? u[at + 1] - u[at] : 0;
      objective += Math.pow(u[at] - f[at], 2) / 2 + weight * Math.hypot(down, right);
    }
    double optimum = Double.parseDouble(cells[5]);
    assertThat(objective).isCloseTo(optimum, withinPercentage(1e-4));
    assertThat(outcome.number("objective")).isCloseTo(2 * objective, withinPercentage(1e-9));
    assertThat(objective - outcome.number("gap") / 2).isLessThanOrEqualTo(optimum + 1e-10);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "noisy.png",
        "colour.png",
        "noisy.png --blur 0.4",
        "noisy.png --mu 0.002 --levels 1 --boundary periodic",
        "noisy.png --method pdhg"
      })
  void theWrittenPictureIsTheAnswerAndNearerTheTruth(String arguments) throws IOException {
    Outcome outcome = run(arguments + " --output out.png --json");
    assertThat(outcome.code()).as(outcome.err()).isZero();
    Picture before = PictureFile.read(folder.resolve(arguments.split(" ", -1)[0]));
    Picture after = PictureFile.read(folder.resolve("out.png"));
    assertThat(after.bits()).isEqualTo(before.bits());
    assertThat(after.channels()).hasSameSizeAs(before.channels());
    assertThat(after.channels().stream().flatMapToDouble(Arrays::stream).toArray())
        .containsExactly(outcome.array("x"), within(0.51 / ((1 << after.bits()) - 1)));
    for (int c = 0; c < after.channels().size(); c++) {
      assertThat(error(after.channels().get(c))).isLessThan(0.8 * error(before.channels().get(c)));
    }
  }

  @Test
  void maskedAndTransparentPixelsAreFilledIn() throws IOException {
    var holed = new BufferedImage(COLUMNS, ROWS, BufferedImage.TYPE_INT_ARGB);
    double[] mask = new double[truth.length];
    for (int at = 0; at < truth.length; at++) {
      int colour = 0xff000000 | ((int) (255 * truth[at])) * 0x010101;
      holed.setRGB(at % COLUMNS, at / COLUMNS, at == 42 ? 0 : at == 75 ? -1 : colour);
      mask[at] = at == 75 ? 0 : 1 / 255.0;
    }
    ImageIO.write(holed, "png", folder.resolve("holed.png").toFile());
    write("mask.png", Picture.of(ROWS, COLUMNS, 8, List.of(mask)));
    assertThat(run("holed.png --mask mask.png --output out.jpg").out())
        .contains("RGB picture of 20 by 12 pixels, 2 of them filled in", "solved");
    assertThat(PictureFile.read(folder.resolve("out.jpg")).channels().get(1))
        .containsExactly(truth, within(0.02));
  }

  @Test
  void aRunOutOfTimeStillWritesEveryChannel() throws IOException {
    Outcome outcome = run("colour.png --time-limit 0 --output out.png --json");
    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.status()).isEqualTo("time_limit");
    assertThat(PictureFile.read(folder.resolve("out.png")).channels()).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "noisy.png --mask turned.png | the mask has 12 by 20 pixels, but",
        "noisy.png --mask black.png | black.png: the mask hides every pixel",
        "text.png | text.png: this is not a picture",
        "cut.png | cut.png: the file is cut off",
        "absent.png | no such file",
        "huge.png | 900,000 by 900,000 pixels would need",
        "noisy.png --output noisy.png | it is also an input",
        "noisy.png --mask black.png --output black.png | it is also an input",
        "noisy.png --output out.txt | must end in .png",
        "colour.png --output out.jpg | cannot hold 16 bits",
        "noisy.png --nu 0 | one must be positive",
        "noisy.png --mu 1 --levels 99 | --levels must be at most 10",
        "noisy.png --blur -1 | --blur"
      })
  void badInputGetsOneMessage(String arguments, String message) {
    Outcome outcome = run(arguments);
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains(message).hasLineCount(1);
  }

  private Outcome run(String arguments) {
    return Outcome.of(
        Stream.of(("reconstruct " + arguments).split(" ", -1))
            .map(word -> word.matches(".*\\.[a-z]{3}") ? folder.resolve(word).toString() : word)
            .toList());
  }

  private void write(String name, Picture picture) throws IOException {
    new PictureFile(folder.resolve(name), List.of()).write(picture);
  }

  private double[] noisy() {
    return Arrays.stream(truth).map(v -> v + 0.05 * random.nextGaussian()).toArray();
  }

  private double error(double[] pixels) {
    return IntStream.range(0, truth.length).mapToDouble(i -> Math.abs(pixels[i] - truth[i])).sum();
  }

  private static double[] numbers(String text) {
    return Pattern.compile("\\d+(\\.\\d+)?")
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
