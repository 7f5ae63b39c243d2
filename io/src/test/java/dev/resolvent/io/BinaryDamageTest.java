package dev.resolvent.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.io.DataOptions.Target;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryDamageTest extends BinaryFixture {
  private static final String TABLE = "colour,x,y\nred,1,0\nblue,2,1\n";

  @Test
  void aChangeToAnyByteIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(convert(TABLE));
    for (int at = 0; at < whole.length; at++) {
      byte[] bytes = whole.clone();
      bytes[at] ^= (byte) (1 << (at % 8));
      assertBothRefuse(bytes, "damaged");
    }
    assertBothRefuse(Arrays.copyOf(whole, whole.length + 1), "damaged");
  }

  @Test
  void aCutAtAnyByteIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(convert(TABLE));
    for (int length = 1; length < whole.length; length++) {
      assertBothRefuse(Arrays.copyOf(whole, length), "cut off");
    }
  }

  @Test
  void aNewerVersionIsRefusedAsThat() throws IOException {
    byte[] bytes = Files.readAllBytes(convert(TABLE));
    bytes[8] = 2;
    assertBothRefuse(signed(bytes), ": the file has format version 2");
  }

  @Test
  void aGzippedFileIsRefusedWithTheRemedy() throws IOException {
    assertBothRefuse(gzip(Files.readAllBytes(convert(TABLE))), "unpack it");
  }

  /** Another program may write nonsense under a correct checksum. */
  @ParameterizedTest
  @ValueSource(strings = {TABLE, "a 1:0.1 30:2\nb 7:1\n", "0 0 0 0 1\n0 0 0 2 0\n"})
  void aWrongFieldGivesNoOtherKindOfFailure(String text) throws IOException {
    byte[] whole = Files.readAllBytes(convert(text));
    int refused = 0;
    for (int at = 16; at < whole.length; at++) {
      for (int change : new int[] {1, 0x7f, 0xff}) {
        byte[] bytes = whole.clone();
        bytes[at] ^= (byte) change;
        Path file = file(signed(bytes));
        try (Arena brief = Arena.ofConfined()) {
          DataSet data = DataSet.read(file, new DataOptions().targetKind(Target.TWO_LABELS), brief);
          assertThat(data.featureName(data.features().columns() - 1)).isNotEmpty();
          MatrixFiles.read(file, brief, notes::add);
          DataSet.read(file, new DataOptions().ignore(List.of("1")), brief);
        } catch (InputException e) {
          refused++;
        }
      }
    }
    assertThat(refused).isPositive();
  }

  private void assertBothRefuse(byte[] bytes, String cause) throws IOException {
    Path file = file(bytes);
    assertRefused(() -> DataSet.read(file, new DataOptions(), arena), cause);
    assertRefused(() -> MatrixFiles.read(file, arena, notes::add), cause);
  }
}
