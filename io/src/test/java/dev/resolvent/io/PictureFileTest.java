package dev.resolvent.io;

import static java.awt.image.BufferedImage.TYPE_3BYTE_BGR;
import static java.awt.image.BufferedImage.TYPE_BYTE_BINARY;
import static java.awt.image.BufferedImage.TYPE_BYTE_GRAY;
import static java.awt.image.BufferedImage.TYPE_BYTE_INDEXED;
import static java.awt.image.BufferedImage.TYPE_INT_ARGB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PictureFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "png, 8, 1",
    "png, 16, 1",
    "PNG, 8, 3",
    "png, 16, 3",
    "tif, 8, 1",
    "tiff, 16, 3",
    "bmp, 8, 1",
    "bmp, 8, 3"
  })
  void samplesDepthAndColourSurviveARoundTrip(String suffix, int bits, int count)
      throws IOException {
    var random = new SplittableRandom(1);
    int white = (1 << bits) - 1;
    List<double[]> channels =
        IntStream.range(0, count)
            .mapToObj(_ -> random.ints(15, 0, white + 1).mapToDouble(v -> v / (double) white))
            .map(samples -> samples.toArray())
            .toList();
    Picture read = roundTrip("a." + suffix, Picture.of(3, 5, bits, channels));
    assertThat(List.of(read.rows(), read.columns(), read.bits())).containsExactly(3, 5, bits);
    assertThat(read.channels()).containsExactlyElementsOf(channels);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aJpegKeepsItsLevels(int count) throws IOException {
    double[] ramp = IntStream.range(0, 16).mapToDouble(i -> 0.2 + i / 64.0).toArray();
    Picture read =
        roundTrip("a.jpg", Picture.of(1, 16, 8, List.of(ramp, ramp, ramp).subList(0, count)));
    assertThat(read.channels()).hasSize(count);
    assertThat(read.channels().getLast()).containsExactly(ramp, within(0.01));
  }

  @Test
  void samplesAreClipped() throws IOException {
    Picture picture = Picture.of(1, 2, 8, List.of(new double[] {-0.2, 1.3}));
    assertThat(roundTrip("a.png", picture).channels().getFirst()).containsExactly(0, 1);
  }

  @Test
  void palettesAreExpandedAndStayGreyIfTheyCan() throws IOException {
    assertThat(PictureFile.read(save("png", TYPE_BYTE_BINARY, 0xff000000, -1)).channels())
        .containsExactly(new double[] {0, 1});
    assertThat(PictureFile.read(save("gif", TYPE_BYTE_INDEXED, 0xffff3300, -1)).channels())
        .containsExactly(new double[] {1, 1}, new double[] {0.2, 1}, new double[] {0, 1});
  }

  @Test
  void fillingMakesHolesOpaqueAndKeepsOtherOpacities() throws IOException {
    Picture read = PictureFile.read(save("png", TYPE_INT_ARGB, 0x00112233, 0x80445566));
    assertThat(List.of(read.isTransparent(0), read.isTransparent(1))).containsExactly(true, false);
    Picture filled = read.filledWith(read.channels());
    roundTrip("b.png", filled);
    assertThat(ImageIO.read(folder.resolve("b.png").toFile()).getRGB(0, 0, 2, 1, null, 0, 2))
        .containsExactly(0xff112233, 0x80445566);
    assertThatIOException()
        .isThrownBy(() -> roundTrip("b.jpg", filled))
        .withMessageContaining("cannot hold translucent pixels");
  }

  @Test
  void aGzippedFileIsToldByItsContent() throws IOException {
    Path zipped = folder.resolve("picture");
    try (var out = new GZIPOutputStream(Files.newOutputStream(zipped))) {
      Files.copy(save("png", TYPE_BYTE_GRAY, -1, 0xff000000), out);
    }
    assertThat(PictureFile.read(zipped).channels()).containsExactly(new double[] {1, 0});
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpg", "gif", "bmp", "tif"})
  void aFileThatIsCutOffIsRefused(String format) throws IOException {
    Path file = save(format, TYPE_3BYTE_BGR, new SplittableRandom(1).ints(2000).toArray());
    byte[] whole = Files.readAllBytes(file);
    for (int length : new int[] {12, whole.length / 2, whole.length * 9 / 10}) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> PictureFile.read(file))
          .as("%d bytes", length)
          .isInstanceOf(InputException.class)
          .hasMessageStartingWith(file + ": the file is cut off or damaged");
    }
  }

  @Test
  void aTiffOfInksIsNotTakenForRgb() throws IOException {
    Path file = save("tif", TYPE_INT_ARGB, -1);
    // The entry of tag 262 ends in the colour model: 2 for RGB, and 5 for CMYK.
    String entry = "010600030000000100";
    String hex = HexFormat.of().formatHex(Files.readAllBytes(file));
    Files.write(file, HexFormat.of().parseHex(hex.replace(entry + "02", entry + "05")));
    assertThatIOException()
        .isThrownBy(() -> PictureFile.read(file))
        .withMessageContaining("neither grey nor RGB");
  }

  @Test
  void aHugePictureIsRefusedFromItsHeader() throws IOException {
    Path file = save("png", TYPE_BYTE_GRAY, 0);
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, ByteBuffer.wrap(bytes).putInt(16, 900_000).putInt(20, 800_000).array());
    assertThatIOException()
        .isThrownBy(() -> PictureFile.read(file))
        .withMessageContaining("900,000 by 800,000 pixels would need");
  }

  @Test
  void aSizeThatTheFileIsTooShortForIsNotAllocated() throws IOException {
    Path file = save("png", TYPE_BYTE_GRAY, 0);
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, ByteBuffer.wrap(bytes).putInt(16, 3000).putInt(20, 2000).array());
    assertThatIOException()
        .isThrownBy(() -> PictureFile.read(file))
        .withMessageContaining("too short for a picture of 3,000 by 2,000 pixels");
    ImageIO.write(new BufferedImage(1500, 1000, TYPE_BYTE_BINARY), "png", file.toFile());
    assertThat(PictureFile.read(file).rows()).isEqualTo(1000);
  }

  private Picture roundTrip(String name, Picture picture) throws IOException {
    new PictureFile(folder.resolve(name), List.of()).write(picture);
    return PictureFile.read(folder.resolve(name));
  }

  private Path save(String format, int type, int... row) throws IOException {
    var image = new BufferedImage(row.length, 1, type);
    image.setRGB(0, 0, row.length, 1, row, 0, row.length);
    Path file = folder.resolve("saved." + format);
    assertThat(ImageIO.write(image, format, file.toFile())).isTrue();
    return file;
  }
}
