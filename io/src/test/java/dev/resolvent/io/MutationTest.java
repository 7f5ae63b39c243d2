package dev.resolvent.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.io.DataOptions.Header;
import dev.resolvent.io.DataOptions.Missing;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A damaged file either reads, with finite numbers only, or gets a located error. */
class MutationTest extends ReaderFixture {
  private static final byte[] ALPHABET = "0123456789.,;:\t \n\r\"#%-+eEx|".getBytes(UTF_8);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Title\na,b,y\n1.5,red,3\n4,blue,6\n-7,red,9\n",
        "1;2,5\n3;4\n",
        "1 2\n3 4\n",
        "+1 1:0.5 3:2\n-1 2:1.5\n",
        "%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 1\n2 1 2\n",
        "%%MatrixMarket matrix array real general\n2 1\n1\n2\n"
      })
  void noDamageGivesAnotherKindOfFailure(String sample) throws IOException {
    var random = new SplittableRandom(sample.length());
    int read = 0;
    for (int round = 0; round < 1500; round++) {
      byte[] bytes = sample.getBytes(UTF_8);
      for (int changes = random.nextInt(1, 7); changes > 0; changes--) {
        bytes[random.nextInt(bytes.length)] = ALPHABET[random.nextInt(ALPHABET.length)];
      }
      Path file =
          file(random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
      var options =
          new DataOptions()
              .missing(List.of(Missing.values()).get(round % 3))
              .header(List.of(Header.values()).get(round / 3 % 3));
      for (boolean asData : new boolean[] {true, false}) {
        try (Arena brief = Arena.ofConfined()) {
          (asData
                  ? DataSet.read(file, options, brief).features()
                  : MatrixFiles.read(file, brief, _ -> {}))
              .requireFinite("the matrix");
          read++;
        } catch (InputException e) {
          assertThat(e.line()).as(e.getMessage()).isPositive();
        } catch (RuntimeException e) {
          throw new AssertionError("on this input: " + Files.readString(file), e);
        }
      }
    }
    assertThat(read).isBetween(1, 2999);
  }
}
