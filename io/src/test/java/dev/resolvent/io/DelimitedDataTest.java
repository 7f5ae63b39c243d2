package dev.resolvent.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.resolvent.io.DataOptions.Header;
import dev.resolvent.io.DataOptions.Missing;
import dev.resolvent.io.DataOptions.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DelimitedDataTest extends ReaderFixture {
  private static final String BODY = "1.5,-2,10\n1200.25,0.5,20\n3,4,30\n";
  private static final String CLEAN = "a,b,y\n" + BODY;

  static Stream<String> sameTable() {
    return Stream.of(
        CLEAN,
        BODY,
        BODY.strip(),
        "\uFEFF" + CLEAN,
        "\uFEFF" + BODY,
        CLEAN + "\u001a",
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", ",\n"),
        "a,b,y\n" + BODY.replace("\n", ",,\n"),
        CLEAN.replace(',', ';'),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace(",", "   "),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", ",\t"),
        BODY.replace(',', '\u00a0'),
        BODY.replace('-', '\u2212'),
        "1.5\t\t-2\t10\n1200.25\t0.5\t20\n3\t\t4\t30\n",
        "\t1.5 -2 10\n\t1200.25 0.5 20\n\t3 4 30\n",
        CLEAN.replace(',', ';').replace('.', ','),
        CLEAN.replace(',', '\t').replace('.', ','),
        BODY.replace(',', ' ').replace('.', ','),
        "sep=;\n" + CLEAN.replace(',', ';'),
        CLEAN.replaceAll("([^,\n]+)", "\"$1\""),
        CLEAN.replace("1200.25", "\"1,200.25\""),
        "a;b;y\n1,5;-2;10\n1.200,25;0,5;20\n3;4;30\n",
        CLEAN.replace("1200.25", "1.20025D+03"),
        "\n \n" + CLEAN.replace("\n", "\n\n,,\n"),
        "# made on Monday, twice\n" + CLEAN + "# end\n",
        "Sales report\n" + CLEAN,
        "Sales report,,\nExported,2024-01-02,\n,,\n" + CLEAN,
        "Sales report\n" + BODY,
        "Sales, north, 2024\n" + CLEAN,
        "3,2,low,high\n" + BODY,
        "My own data\n" + CLEAN.replace(',', ' '),
        "\"a, in\n\"\"m\"\"\",b,y\n" + BODY,
        "a,2019,y\n" + BODY,
        ",,a,b,y\n" + BODY.replaceAll("(?m)^", ",,"),
        ",a,b,y\n0,1.5,-2,10\n1,1200.25,0.5,20\n2,3,4,30\n",
        ",0,1,2\n0,1.5,-2,10\n1,1200.25,0.5,20\n2,3,4,30\n");
  }

  @ParameterizedTest
  @MethodSource("sameTable")
  void aFileAsPeopleSaveItReadsLikeACleanOne(String text) throws IOException {
    assertIsTheTable(data(text));
  }

  @Test
  void aRowOfUnitsIsNotTakenForTheHeader() throws IOException {
    for (String units : List.of("kg,,m\n", "[kg],(s),[m]\n", "-,-,[m]\n")) {
      DataSet data = data("a,b,y\n" + units + BODY);
      assertIsTheTable(data);
      assertThat(data.featureName(0)).isEqualTo("a");
      assertThat(data.notes()).singleElement().asString().contains("line 2", "units");
    }
  }

  @Test
  void encodingsAndCompressionDoNotMatter() throws IOException {
    String text = "Größe,b,y\n" + BODY;
    for (byte[] bytes :
        List.of(
            text.getBytes(UTF_8),
            text.getBytes(ISO_8859_1),
            text.getBytes(UTF_16),
            ("\uFEFF" + text).getBytes(UTF_16LE))) {
      for (byte[] stored : List.of(bytes, gzip(bytes))) {
        DataSet data = DataSet.read(file(stored), new DataOptions(), arena);
        assertIsTheTable(data);
        assertThat(data.featureName(0)).isEqualTo("Größe");
      }
    }
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("", 1, "empty"),
        arguments("\n\n", 2, "empty"),
        arguments("a,b,y\n", 1, "no row of data"),
        arguments(CLEAN + "5,6\n", 5, "2 cells, but the table has 3"),
        arguments(CLEAN + "5,6,7,8\n", 5, "4 cells"),
        arguments("1,2\n" + BODY, 1, "2 cells"),
        arguments("1,2,3\n4,5\n", 2, "2 cells"),
        arguments("red,1\nred,2,3\nblue,4,5\nred,6,7\n", 1, "2 cells"),
        arguments("a,b\n" + BODY, 2, "header on line 1 names 2"),
        arguments("\"a\" \"y\"\n\"1\" 2 3\n\"2\" 4 5\n", 2, "header on line 1 names 2"),
        arguments(CLEAN + "5,x,7\n", 5, "column 2 (b): 'x' is not a number"),
        arguments("a,b,y\n5,x,7\n" + BODY, 2, "'x' is not a number"),
        arguments("5,x,7\n" + BODY, 1, "--header yes"),
        arguments("a,y\n?,1\n?,2\n?,3\n4,4\n", 2, "'?' is not a number"),
        arguments(CLEAN + "5,2d,7\n", 5, "'2d'"),
        arguments(CLEAN + "5,0x10,7\n", 5, "'0x10'"),
        arguments(CLEAN + "5,6,word\n", 5, "'word' is not a number"),
        arguments(CLEAN + "5,inf,7\n", 5, "not finite"),
        arguments(CLEAN + "5,1e999,7\n", 5, "not finite"),
        arguments(CLEAN + "5,,7\n", 5, "--missing drop or --missing mean"),
        arguments(CLEAN + "5,NaN,7\n", 5, "--missing"),
        arguments(CLEAN + "#N/A,6,7\n", 5, "--missing"),
        arguments(CLEAN + "5,6,", 5, "--missing"),
        arguments("a,y\n12%,1\n15%,2\n", 2, "not a plain number"),
        arguments("a\ty\n1,234\t1\n2,500\t2\n", 2, "not a plain number"),
        arguments(CLEAN + "\"5,6,7\n8,9,10\n", 5, "never closed"),
        arguments(CLEAN + "5,\0,7\n", 5, "not a text file"),
        arguments("PK\3\4", 1, "save it as CSV"),
        arguments("1\n2\n", 1, "no column of features"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsNamedWithItsLine(String text, int line, String cause) {
    assertRefused(() -> data(text), line, cause);
  }

  @Test
  void aFaultFarDownALongFileHasTheRightLine() {
    String text = "a,b,y\r\n" + "1.5,2,3\r\n".repeat(40_000) + "1,oops,3\r\n";
    assertRefused(() -> data(text), 40_002, "'oops'");
  }

  @Test
  void aCutOffArchiveIsRefused() throws IOException {
    byte[] whole = gzip(CLEAN.getBytes(UTF_8));
    for (int length = 2; length < whole.length; length++) {
      Path cut = file(Arrays.copyOf(whole, length));
      assertThatExceptionOfType(InputException.class)
          .isThrownBy(() -> DataSet.read(cut, new DataOptions(), arena))
          .withMessageContaining("cut off");
    }
  }

  @Test
  void columnsAreChosenByNameOrNumber() throws IOException {
    String text = "id,Price,w,size\nk1,10,2,1\nk2,20,0,2\nk3,30,1,3\n";
    for (String target : List.of("Price", "PRICE", "2")) {
      DataSet data =
          data(text, new DataOptions().target(target).weights("w").ignore(List.of("id")));
      assertRows(data.features(), row(1), row(3));
      assertThat(data.targets().toArray()).containsExactly(10, 30);
      assertThat(data.weights().orElseThrow().toArray()).containsExactly(2, 1);
    }
    assertThat(data(text, new DataOptions().weights("size")).targets().toArray())
        .containsExactly(2, 0, 1);
    assertRefused(
        () -> data(text, new DataOptions().target("cost")), 1, "'id', 'Price', 'w', 'size'");
    assertRefused(() -> data(text, new DataOptions().target("w").weights("3")), 1, "both");
    assertRefused(
        () -> data("a,a,y\n" + BODY, new DataOptions().target("a")), 1, "give its number");
    assertRefused(() -> data(CLEAN, new DataOptions().weights("b")), 2, "negative");
  }

  @Test
  void aHeaderOfNumbersCanBeDeclared() throws IOException {
    assertIsTheTable(data("2019,2020,2021\n" + BODY, new DataOptions().header(Header.YES)));
    assertIsTheTable(data("2019,2020,y\n" + BODY, new DataOptions().target("y")));
    assertThat(
            data(
                    "red,no\nblue,yes\n",
                    new DataOptions().header(Header.NO).targetKind(Target.TWO_LABELS))
                .targets()
                .toArray())
        .containsExactly(-1, 1);
  }

  @Test
  void wordsBecomeIndicatorsInAlphabeticalOrder() throws IOException {
    DataSet data = data("colour,size,y\nros\u00e9,1,0\nblue,2,0\nROSE\u0301,3,1\n");
    assertRows(data.features(), row(0, 1, 1), row(1, 0, 2), row(0, 1, 3));
    assertThat(LongStream.range(0, 3).mapToObj(data::featureName))
        .containsExactly("colour=blue", "colour=rosé", "size");
    assertRows(data("M,1,5\nF,2,6\nM,3,7\n").features(), row(0, 1, 1), row(1, 0, 2), row(0, 1, 3));
  }

  @Test
  void anyTwoLabelsBecomeSigns() throws IOException {
    var options = new DataOptions().targetKind(Target.TWO_LABELS);
    assertThat(data("x,y\n1,Yes\n2,no\n3,YES\n", options).targets().toArray())
        .containsExactly(1, -1, 1);
    DataSet numbers = data("1,10\n2,9\n3,10.0\n", options);
    assertThat(numbers.targets().toArray()).containsExactly(1, -1, 1);
    assertThat(numbers.labels()).containsExactly("9", "10");
    assertRefused(() -> data(CLEAN, options), 4, "third label");
    assertRefused(() -> data("1,0\n2,0\n", options), 2, "needs two");
    assertRefused(
        () -> data("1,0\n2,-1\n", new DataOptions().targetKind(Target.NOT_NEGATIVE)),
        2,
        "negative");
  }

  @Test
  void missingCellsAreDroppedOrFilled() throws IOException {
    String text = "a,c,w,y\n1,u,3,1\nNA,v,1,2\n5,,1,3\n9,z,1,\n";
    DataSet dropped = data(text, new DataOptions().weights("w").missing(Missing.DROP));
    assertRows(dropped.features(), row(1, 1));
    assertThat(dropped.notes()).singleElement().asString().contains("left out", "3");
    DataSet filled = data(text, new DataOptions().weights("w").missing(Missing.MEAN));
    assertRows(filled.features(), row(1, 1, 0), row(2, 0, 1), row(5, 0.75, 0.25));
    assertRefused(
        () -> data("a,b,y\n1,,2\n3,,4\n", new DataOptions().missing(Missing.MEAN)),
        3,
        "b has no values");
    assertRefused(
        () -> data("a,b,y\n1,,2\n3,,4\n", new DataOptions().missing(Missing.DROP)),
        3,
        "no row is left");
  }

  @Test
  void whatIsPassedOverOrDoubtfulIsNoted() throws IOException {
    assertThat(data("Sales report\n" + CLEAN).notes())
        .singleElement()
        .asString()
        .contains("line 1", "title");
    assertThat(data("who,y\nAnn,1\nBo,2\nTotal,3\n").notes())
        .singleElement()
        .asString()
        .contains("line 4", "totals");
  }

  private static void assertIsTheTable(DataSet data) {
    assertRows(data.features(), row(1.5, -2), row(1200.25, 0.5), row(3, 4));
    assertThat(data.targets().toArray()).containsExactly(10, 20, 30);
  }
}
