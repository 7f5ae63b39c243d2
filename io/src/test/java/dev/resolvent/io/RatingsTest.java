package dev.resolvent.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.resolvent.io.Ratings.Pair;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RatingsTest extends ReaderFixture {
  private static final String CLEAN = "ann,007,4.5\nbo,007,2\nann,7,3\n";
  private static final List<String> READ = List.of("ann/007/4.5", "bo/007/2.0", "ann/7/3.0");

  private final List<String> notes = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "ann::007::4.5::1365029107\nbo::007::2::1365029108\nann::7::3::1365029109",
        "ann :: 007 :: 4,5\nbo :: 007 :: 2\nann :: 7 :: 3\n",
        "ann;007;4,5\r\nbo;007;2\r\nann;7;3\r\n",
        "ann\t007\t4.5\rbo\t007\t2\rann\t7\t3\r",
        "ann\t007\t4.5\nbo\t\t007\t2\nann\t7\t\t3\n",
        "ann|007|4,5\nbo|007|2\nann|7|3\n",
        "  ann 007 4,5\nbo   007 2,0\nann 7 3,0\n",
        "ann, 007, 4.5\nbo, 007, 2\nann, 7, 3\n",
        "\"ann\",\"007\",\"4,5\"\n\"bo\",\"007\",\"2\"\n\"ann\",\"7\",\"3\"\n",
        "\ufeffuserId,movieId,rating,timestamp\nann,007,4.5,1\nbo,007,2,2\nann,7,3,3\n",
        "Stars;When;Product ID;Customer ID\n4,5;May;007;ann\n2;May;007;bo\n3;June;7;ann\n",
        ",user,item,rating\n0,ann,007,4.5\n1,bo,007,2\n2,ann,7,3\n",
        "sep=;\nann;007;4.5\nbo;007;2\nann;7;3\n",
        "# from the shop\n\nann,007,4.5\n,,\nbo,007,2\n \nann,7,3\n\n",
        "ann,007,4.5,Action|War\nbo,007,2,Action|War\nann,7,3,Crime|Drama\n",
        "ann,007,4.5,a::b\nbo,007,2\nann,7,3,2024-05-01 10:00\n"
      })
  void everyFormReadsLikeTheCleanOne(String text) throws IOException {
    assertThat(read(file(text))).isEqualTo(READ);
    assertThat(notes).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Our ratings\n" + CLEAN,
        "Our ratings,,\nuser,item,rating\n" + CLEAN,
        "Exported,May,2024\nuser,item,rating\n" + CLEAN,
        "wer,was,Note\n" + CLEAN,
        "Movie ratings by user\nann 007 4.5\nbo 007 2\nann 7 3\n"
      })
  void aLineThatIsPassedOverIsNoted(String text) throws IOException {
    assertThat(read(file(text))).isEqualTo(READ);
    assertThat(notes).singleElement().asString().contains("line 1: skipped as a");
  }

  @Test
  void aColumnWithoutItsUsualNameIsNoted() throws IOException {
    assertThat(read(file("rating,user,dish\n4.5,ann,007\n2,bo,007\n3,ann,7\n"))).isEqualTo(READ);
    assertThat(notes).singleElement().asString().contains("column 'dish' is read as the item");
  }

  @Test
  void gzipAndUtf16AreRead() throws IOException {
    assertThat(read(file(gzip(CLEAN.getBytes(UTF_8))))).isEqualTo(READ);
    assertThat(read(file(CLEAN.getBytes(UTF_16)))).isEqualTo(READ);
  }

  @Test
  void identifiersStayAsTheyAreWritten() throws IOException {
    assertThat(read(file("Zoë\u00a0Li,\"Up, \"\"2\"\"\",1\nNA,千と千尋,2\nna,1e3,3\nuser,item,4\n")))
        .containsExactly("Zoë Li/Up, \"2\"/1.0", "NA/千と千尋/2.0", "na/1e3/3.0", "user/item/4.0");
    assertThat(read(file("urn:a::Alien: 3, cut::1\nb::\"x::y\"::-2e1\n")))
        .containsExactly("urn:a/Alien: 3, cut/1.0", "b/x::y/-20.0");
  }

  @Test
  void aDecimalCommaMayFirstComeLate() throws IOException {
    String whole =
        IntStream.range(0, 9000).mapToObj(k -> k + ";a;3\n").collect(Collectors.joining());
    assertThat(read(file(whole + "x;a;3,5\n"))).hasSize(9001).endsWith("x/a/3.5");
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("", 1, "the file is empty"),
        arguments("user,item,rating\n", 1, "there is a header, but no row"),
        arguments(
            CLEAN + "\nbo,7,1\nbo,007,2\nann,007,1\n",
            6,
            "'bo' has already rated item '007' on line 2"),
        arguments(CLEAN + "bo,7,good\n", 4, "the rating 'good' is not a number"),
        arguments(CLEAN + "bo,7,NaN\n", 4, "the rating 'NaN' is not a number"),
        arguments(CLEAN + "bo,7,1e999\n", 4, "the rating '1e999' is not finite"),
        arguments(CLEAN + "bo,7,\n", 4, "the rating is missing"),
        arguments(CLEAN + ",7,1\n", 4, "the user is missing"),
        arguments(CLEAN + "bo,,1\n", 4, "the item is missing"),
        arguments(CLEAN + "bo,7\n", 4, "the row has 2 cells, but user, item and rating take 3"),
        arguments(CLEAN + "bo,\"7,1\n", 4, "a quote is opened and never closed"),
        arguments(CLEAN + "bo,7,4,5\n", 4, "the rating may not be '4'"),
        arguments("ann Up 4\nbo Apollo 13 5\n", 2, "the rating may not be '13'"),
        arguments("bo,7,good\n" + CLEAN, 1, "the rating 'good' is not a number"),
        arguments("cy,8,NA\n" + CLEAN, 1, "the rating 'NA' is not a number"),
        arguments("12,8\n" + CLEAN, 1, "the row has 2 cells"),
        arguments("a::b::good\nc::d::bad\n", 1, "the rating 'good' is not a number"),
        arguments("a,b\nc,d\n", 1, "the row has 2 cells"),
        arguments("user,item,rating\na,b,good\n", 2, "the rating 'good' is not a number"),
        arguments("item,rating,user\nb,good,a\n", 2, "the rating 'good' is not a number"),
        arguments(
            "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 1 5\n", 1, "Matrix Market"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsNamedWithItsLine(String text, long line, String cause) {
    assertRefused(() -> read(file(text)), line, cause);
    assertThat(notes).isEmpty();
  }

  @Test
  void thinningCountsInTheWholeFileAndMakesOnePass() throws IOException {
    Ratings all = Ratings.read(file("c,z,1\na,x,2\na,y,3\nb,x,4\nb,z,5\n"), notes::add);
    Ratings kept = all.withAtLeast(2);
    assertThat(lines(kept)).containsExactly("a/x/2.0", "b/x/4.0", "b/z/5.0");
    assertThat(kept.users()).containsExactly("a", "b");
    assertThat(all.withAtLeast(3).size()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Ann Lee,007\nbo,7\nbo,7\n",
        "Ann Lee::007\nbo::7\nbo::7\n",
        "Wanted\nitem;user\n007;Ann Lee\n7;bo\n7;bo\n",
        "user,item,rating\nAnn Lee,007,\nbo,7,?\nbo,7,1\n",
        "\"Ann Lee\" 007\nbo 7\nbo 7\n"
      })
  void pairsComeInTheSameForms(String text) throws IOException {
    assertThat(Ratings.readPairs(file(text), notes::add))
        .containsExactly(new Pair("Ann Lee", "007"), new Pair("bo", "7"), new Pair("bo", "7"));
  }

  private List<String> read(Path file) throws IOException {
    return lines(Ratings.read(file, notes::add));
  }

  private static List<String> lines(Ratings ratings) {
    int[] user = ratings.userIndices();
    int[] item = ratings.itemIndices();
    double[] values = ratings.values();
    return IntStream.range(0, ratings.size())
        .mapToObj(
            k ->
                ratings.users().get(user[k]) + "/" + ratings.items().get(item[k]) + "/" + values[k])
        .toList();
  }
}
