package dev.resolvent.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.resolvent.io.DataOptions.Header;
import dev.resolvent.io.DataOptions.IndexBase;
import dev.resolvent.io.DataOptions.Missing;
import dev.resolvent.io.DataOptions.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Options given with a binary file act as on the text, or say how to get what they ask for. */
class BinaryOptionsTest extends BinaryFixture {
  private static final String TABLE =
      "id,size,sick,n,kind\nk1,1.5,yes,2,rose\nk2,0,no,0,iris\nk3,-3,no,1,lily\nk4,4,yes,3,iris\n";
  private static final String GAPS = "a,b,y\n1,2,3\n4,,6\n7,8,9\n";

  static Stream<Arguments> otherColumns() {
    return Stream.of(
        arguments(options().target("size")),
        arguments(options().target("2").ignore(List.of("id", "KIND"))),
        arguments(options().target("size").weights("n")),
        arguments(options().target("sick").targetKind(Target.TWO_LABELS)),
        arguments(options().ignore(List.of("kind"))));
  }

  @ParameterizedTest
  @MethodSource("otherColumns")
  void columnsCanTakeOtherRolesThanAtConversion(DataOptions options) throws IOException {
    DataSet copied = DataSet.read(convert(TABLE), options, arena);
    assertSame(copied, data(TABLE, options));
    assertThat(copied.notes()).singleElement().asString().contains("copied into memory");
    DataSet mapped = DataSet.read(convert(TABLE, options), options, arena);
    assertSame(mapped, data(TABLE, options));
    assertThat(mapped.notes()).isEmpty();
  }

  @Test
  void theOptionsOfTheConversionStayInForce() throws IOException {
    String text = TABLE.replace("no,0", "no,5");
    DataOptions first = options().target("size").weights("n").ignore(List.of("id"));
    Path binary = convert(text, first);
    assertSame(DataSet.read(binary, options(), arena), data(text, first));
    assertSame(
        DataSet.read(binary, options().ignore(List.of("sick")), arena),
        data(text, first.ignore(List.of("id", "sick"))));
    assertRefused(() -> DataSet.read(binary, options().target("id"), arena), "left out", "convert");
    assertRefused(() -> DataSet.read(binary, options().target("cost"), arena), "'size', 'sick'");
  }

  @Test
  void gapsAreTreatedOnceAndForAll() throws IOException {
    DataOptions mean = options().missing(Missing.MEAN);
    Path binary = convert(GAPS, mean);
    assertSame(DataSet.read(binary, options(), arena), data(GAPS, mean));
    assertSame(DataSet.read(binary, mean, arena), data(GAPS, mean));
    assertRefused(
        () -> DataSet.read(binary, options().missing(Missing.DROP), arena),
        "--missing mean",
        "convert");
    assertRefused(() -> DataSet.read(binary, options().target("a"), arena), "filled in", "convert");
    assertSame(DataSet.read(convert("1,2\n"), mean, arena), data("1,2\n"));
  }

  @Test
  void theHeaderAndTheIndexBaseMustAgreeWithTheConversion() throws IOException {
    Path table = convert("2019,2020\n1,2\n", options().header(Header.YES));
    assertThat(names(DataSet.read(table, options().header(Header.YES), arena)))
        .containsExactly("2019");
    assertRefused(() -> DataSet.read(table, options().header(Header.NO), arena), "--header yes");
    assertThat(DataSet.read(table, options().indexBase(IndexBase.ONE), arena).notes())
        .singleElement()
        .asString()
        .contains("no effect");

    DataOptions zero = options().indexBase(IndexBase.ZERO);
    Path libsvm = convert("1 1:4\n", zero);
    assertRows(DataSet.read(libsvm, zero, arena).features(), row(0, 4));
    assertRefused(
        () -> DataSet.read(libsvm, options().indexBase(IndexBase.ONE), arena), "--index-base 0");
    assertRefused(() -> DataSet.read(libsvm, options().target("1"), arena), "LIBSVM");
  }

  private static DataOptions options() {
    return new DataOptions();
  }
}
