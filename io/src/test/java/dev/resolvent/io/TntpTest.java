package dev.resolvent.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.resolvent.problem.Traffic.Link;
import dev.resolvent.problem.TrafficResult;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TntpTest extends ReaderFixture {
  private static final String NET =
      """
      <NUMBER OF ZONES> 3\t\t
      <NUMBER OF NODES> 4
      <FIRST THRU NODE> 4
      <NUMBER OF LINKS> 4
      <ORIGINAL HEADER>~ Tail Head ;
      <END OF METADATA>

      ~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\tb\tpower\tspeed\ttoll\ttype\t;
      \t1\t2\t10\t3\t1\t0.5\t1\t0\t8\t1\t;
      \t2\t3\t20\t5\t2\t0.00E+00\t0\t0\t0\t1\t;
      \t1\t4\t30\t7\t9\t0.25\t2\t0\t0\t1\t;
      \t4\t3\t40\t9\t6\t0.75\t1\t0\t0\t1;
      """;

  private static final String TRIPS =
      """
      <NUMBER OF ZONES> 3
      <TOTAL OD FLOW> 57.5
      <END OF METADATA>
      ~ A comment

      Origin \t1
          1 :   5.0;   2 :   20.0;
          3 :  30.0;
      Origin 2
       1 : 0 ;  3 : 2.5 ;
      Origin 3
      """;

  private static final List<Link> LINKS =
      List.of(
          new Link(1, 2, 1, 10, 0.5, 1, 0),
          new Link(2, 3, 2, 20, 0, 0, 0),
          new Link(1, 4, 9, 30, 0.25, 2, 0),
          new Link(4, 3, 6, 40, 0.75, 1, 0));

  private final List<String> notes = new ArrayList<>();
  private OptionalDouble toll = OptionalDouble.empty();
  private OptionalDouble distance = OptionalDouble.empty();

  private Tntp read(byte[] net, byte[] trips) throws IOException {
    return Tntp.read(save("net", net), save("trips", trips), toll, distance, notes::add);
  }

  /** Writes a new file, which is much quicker than emptying one that has just been written. */
  private Path save(String name, byte[] bytes) throws IOException {
    Files.deleteIfExists(folder.resolve(name));
    return Files.write(folder.resolve(name), bytes);
  }

  private Tntp read(String net, String trips) throws IOException {
    return read(net.getBytes(UTF_8), trips.getBytes(UTF_8));
  }

  /** Reads the samples with a piece of one replaced, in which a slash stands for a line's end. */
  private Tntp readChanged(String file, String pattern, String replacement) throws IOException {
    UnaryOperator<String> change = text -> text.replaceAll(pattern, replacement.replace('/', '\n'));
    return file.equals("net") ? read(change.apply(NET), TRIPS) : read(NET, change.apply(TRIPS));
  }

  private void assertSample(Tntp files) {
    assertThat(files.links()).isEqualTo(LINKS);
    assertThat(files.demand()).isEqualTo(57.5);
    assertThat(files.pairs()).isEqualTo(3);
    assertThat(files.traffic().build().solve().flows()).containsExactly(20, 2.5, 30, 30);
    assertThat(notes).isEmpty();
  }

  private void assertFault(ThrowingCallable reading, String file, int line, String cause) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(reading)
        .withMessageStartingWith(folder.resolve(file) + ": line " + line + ": ")
        .withMessageContaining(cause);
  }

  static Stream<UnaryOperator<String>> savings() {
    return Stream.of(
        text -> text,
        text -> "\uFEFF" + text.replace("\n", "\r\n"),
        text -> text.replace("\n", "\r").strip(),
        text -> text.replace("\n", "\n\n ;;\n,,,\n"),
        text -> text.toLowerCase(Locale.ROOT),
        text -> text.toUpperCase(Locale.ROOT),
        text -> "Our town, 2024\n" + text,
        text -> "2024 model of our town\n" + text,
        text -> text.replace('\t', ' '),
        text -> text.replace('\t', ','),
        text -> text.replace("\t", ", "),
        text -> text.replace('\t', ';'),
        text -> text.replace(' ', '\u00a0'),
        text -> text.replace(";", ""),
        text -> text.replaceAll(" *: *", ":").replace(";\n", "; ~ checked\n"),
        text -> text.replaceAll("[^\t\n]+", "\"$0\""),
        text -> text.replaceAll("<(NUMBER|TOTAL|END|ORIG).*\n|~", ""));
  }

  @ParameterizedTest
  @MethodSource("savings")
  void filesReadTheSameHoweverTheyWereSaved(UnaryOperator<String> saving) throws IOException {
    assertSample(read(saving.apply(NET), saving.apply(TRIPS.replace("~ A comment", ""))));
  }

  @Test
  void filesMayBeGzippedOrInUtf16() throws IOException {
    assertSample(read(gzip(NET.getBytes(UTF_8)), TRIPS.getBytes(UTF_16)));
  }

  @Test
  void aHeadingMayOrderTheColumns() throws IOException {
    String net = "~ to, from, Free flow time (min), B, Power, Capacity\n2,1,3,0.15,4,900\n";
    assertThat(read(net, "Origin 1\n2 : 1;").links())
        .containsExactly(new Link(1, 2, 3, 900, 0.15, 4, 0));
    assertFault(() -> read(net.replace("900", "900,1"), TRIPS), "net", 2, "each of the 7 values");
    toll = OptionalDouble.of(1);
    assertFault(() -> read(net, TRIPS), "net", 2, "the toll has a weight");
  }

  @Test
  void weightsComeFromTheCallerOrElseTheFile() throws IOException {
    String net = "<TOLL FACTOR> 0.25\n<DISTANCE FACTOR> 10\n" + NET;
    distance = OptionalDouble.of(2);
    assertThat(read(net, TRIPS).links()).map(Link::charge).containsExactly(8.0, 10.0, 14.0, 18.0);
    assertThat(notes).singleElement().asString().endsWith("weighting the toll by the file's 0.25");
  }

  @Test
  void flowsAreWrittenInTheOrderOfTheLinks() throws IOException {
    Tntp files = read(NET, TRIPS);
    var out = new StringWriter();
    files.writeFlows(files.traffic().build().solve(), out);
    assertThat(out.toString().replace('\t', '|'))
        .isEqualTo(
            """
            From|To|Volume|Cost
            1|2|20.0|2.0
            2|3|2.5|2.0
            1|4|30.0|11.25
            4|3|30.0|9.375
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          net   | \\t10\\t     | ' 0 '       | 9  | the capacity must be positive
          net   | \\t10\\t     | ' 1,000 '   | 9  | the capacity must be a number, but is '1,000'
          net   | 0\\.25       | 0,25        | 11 | write a decimal point
          net   | 0\\.25       | -0.25       | 11 | b must be finite and not negative
          net   | 0\\.25       | 1e999       | 11 | b must be a number
          net   | 0\\.25       | ''          | 11 | this link has 9 values, but that on line 9 has 10
          net   | \\t1\\t2\\t  | 'A 2 '      | 9  | the first node must be a node's number
          net   | \\t4\\t3\\t  | '4 3.5 '    | 12 | the second node
          net   | (?s)0\\.75.* | 0.7         | 12 | this link has 6 values
          net   | \\t4\\t3\\t.*\\n| ''          | 11 | is 4, but the file has 3; it is cut off
          net   | (?s)0\\.5.*  | ''          | 9  | a link needs 7 values
          net   | (?s)~\\t.*   | ''          | 7  | the file has no links
          net   | NODE> 4      | NODE> four  | 3  | <FIRST THRU NODE> must be a number
          net   | NODE> 4      | NODE> 4.5   | 3  | whole number
          net   | NODE> 4      | NODE 4      | 3  | no closing
          net   | NUMBER OF NODES | NUMBER OF ZONES | 2 | has another value on line 1
          trips | ZONES> 3     | ZONES> 24   | 1  | for 24 zones, but the network has 3
          trips | 20\\.0       | -20         | 7  | from 1 to 2, a demand must be finite and not negative
          trips | 20\\.0       | 20,5        | 7  | but is '20,5'
          trips | 20\\.0       | ''          | 7  | a demand must be a number
          trips | '3 : 2'      | 3 2         | 10 | destination 3 must be followed by ':'
          trips | '2 :   20'   | '#REF! : 20' | 7 | but is '#REF!'
          trips | Origin 2     | Origin two  | 9  | the origin must be
          trips | Origin 2     | Orign 2     | 9  | a destination must be
          trips | Origin \\t1  | ''          | 7  | must follow a line such as
          trips | (?s)Origin 2.* | ''        | 8  | add up to 55; the file is cut off
          trips | (?s)\\.5 ;.* | ''          | 10 | the last demand has no ';'
          trips | (?s).+       | ''          | 1  | the file has no trips
          """)
  void faultsAreLocated(String file, String pattern, String replacement, int line, String cause) {
    assertFault(() -> readChanged(file, pattern, replacement), file, line, cause);
  }

  @Test
  void filesInTheWrongOrderAreNamedForWhatTheyAre() {
    assertFault(() -> read(TRIPS, NET), "net", 6, "this is a file of trips");
    assertFault(() -> read(NET, NET), "trips", 9, "this is a network");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          net   | LINKS> 4 | LINKS> 3 | 20 | is 3, but the file has 4; all are used
          net   | NODES> 4 | NODES> 3 | 20 | is 3, but a link has node 4
          net   | (?s)LINKS> 4(.*) | LINKS> 5$1 1 2 10 3 1 0.5 1 0 8 1 | 10 | from node 1 to node 2
          net   | type     | type\tlanes | 20 | 11 names for 10 values
          trips | 57\\.5   | 57.52    | 20 | is 57.52, but the trips add up to 57.5
          trips | 57\\.5   | 10       | 20 | is 10, but
          trips | 1 :   5  | 2 : 5    | 25 | from 1 to 2 is given more than once
          trips | 3 :  30  | 4 : 30   | 20 | there are 3 zones, but node 4 has trips
          trips | (?s)57.* | 0/       | 0  | every flow is zero
          """)
  void odditiesAreNoted(String file, String pattern, String replacement, double flow, String note)
      throws IOException {
    Tntp files = readChanged(file, pattern, replacement);
    assertThat(files.traffic().build().solve().flows()[0]).isEqualTo(flow);
    assertThat(notes).singleElement().asString().contains(note);
  }

  @Test
  void aTotalMayBeRounded() throws IOException {
    assertSample(readChanged("trips", "57\\.5", "5.8e+001"));
  }

  /** A damaged file is refused at a line or for a pair, or else poses a problem that ends. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noDamageGivesAnotherKindOfFailure(boolean toNetwork) throws IOException {
    byte[] alphabet = "0123456789012345.,;:\t \n\r\"~#<>-+eEOx\0".getBytes(UTF_8);
    var random = new SplittableRandom(1);
    toll = OptionalDouble.of(0.5);
    int solved = 0;
    for (int round = 0; round < 1000; round++) {
      byte[] bytes = (toNetwork ? NET : TRIPS).getBytes(UTF_8);
      for (int changes = random.nextInt(1, 5); changes > 0; changes--) {
        bytes[random.nextInt(bytes.length)] = alphabet[random.nextInt(alphabet.length)];
      }
      int size = random.nextInt(5) == 0 ? random.nextInt(bytes.length) : bytes.length;
      String text = new String(Arrays.copyOf(bytes, size), UTF_8);
      try {
        Tntp files = toNetwork ? read(text, TRIPS) : read(NET, text);
        TrafficResult result = files.traffic().build().solve();
        assertThat(Arrays.stream(result.flows())).as(text).allMatch(Double::isFinite);
        solved++;
      } catch (InputException e) {
        assertThat(e.line()).as(e.getMessage()).isPositive();
      } catch (RuntimeException e) {
        assertThat(e).as(text).hasMessageContaining("has no route");
      }
    }
    assertThat(solved).isBetween(50, 950);
  }
}
