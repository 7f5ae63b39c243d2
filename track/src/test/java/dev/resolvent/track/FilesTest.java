package dev.resolvent.track;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilesTest {
  private static final String TEN = "[[10,10.1],[9.9,10],[10.1,10],[10,9.9]]";
  private static final String TWENTY = "[[20,20.2],[19.8,20],[20.2,20],[20,19.8]]";

  @TempDir Path root;

  private static String entry(String name, String mode, String unit, String data) {
    return """
        {"benchmark": "%s", "mode": "%s", "jdkVersion": "25",
         "primaryMetric": {"score": 1, "scoreError": "NaN", "scoreUnit": "%s", "%s": %s}}"""
        .formatted(name, mode, unit, mode.equals("sample") ? "rawDataHistogram" : "rawData", data);
  }

  private static String time(String data) {
    return entry("a.B.run", "avgt", "us/op", data);
  }

  private static String with(String fields, String entry) {
    return "{" + fields + "," + entry.substring(1);
  }

  private Path file(String name, String entries) throws IOException {
    return Files.writeString(root.resolve(name), "[" + entries + "]");
  }

  private Outcome compare(String base, String head) throws IOException {
    return Outcome.of(root, file("a.json", base), file("b.json", head));
  }

  private Outcome compareWith(byte[] head) throws IOException {
    return Outcome.of(root, file("a.json", time(TEN)), Files.write(root.resolve("b.json"), head));
  }

  @ParameterizedTest
  @CsvSource({"avgt,us/op,1,2.000,SLOWER", "ss,s/op,1,2.000,SLOWER", "thrpt,ops/ms,0,0.500,faster"})
  void aDoubledScoreIsSlowerUnlessItIsARate(
      String mode, String unit, int code, String ratio, String verdict) throws IOException {
    Outcome outcome =
        compare(entry("a.B.run", mode, unit, TEN), entry("a.B.run", mode, unit, TWENTY));
    assertThat(outcome.code()).isEqualTo(code);
    assertThat(outcome.out()).contains("| " + ratio + " |", "| " + verdict, "4+4");
  }

  @Test
  void histogramsAreWeightedByTheirCounts() throws IOException {
    String mean20 = "[[[10,3]],[[50,1]]]";
    String mean30 = "[[[30,7]]]";
    Outcome outcome =
        compare(
            entry("a.B.run", "sample", "ns/op", "[" + mean20 + "," + mean20 + "]"),
            entry("a.B.run", "sample", "ns/op", "[" + mean30 + "," + mean30 + "]"));
    assertThat(outcome.out()).contains("1.500 to 1.500", "2+2");
  }

  @ParameterizedTest
  @CsvSource({"avgt,us/op,ms/op,0.01", "thrpt,ops/s,ops/min,600"})
  void unitsAreConverted(String mode, String unit, String other, String same) throws IOException {
    Outcome outcome =
        compare(
            entry("a.B.run", mode, unit, "[[10]]"),
            entry("a.B.run", mode, other, "[[" + same + "]]"));
    assertThat(outcome.out()).contains("| 1.000 |", other);
  }

  @Test
  void theMinimumEffectCanBeRaised() throws IOException {
    assertThat(
            Outcome.of(
                    root,
                    file("a.json", time(TEN)),
                    file("b.json", time(TWENTY)),
                    "--min-effect=100")
                .code())
        .isZero();
  }

  @Test
  void oneForkHasNoIntervalHoweverManyItsIterations() throws IOException {
    Outcome outcome = compare(time(TEN), time("[[20,20,20,20,20,20]]"));
    assertThat(outcome.code()).isZero();
    assertThat(outcome.out()).contains("no interval");
    assertThat(outcome.err()).contains("one fork gives no interval");
  }

  @Test
  void repeatedEntriesPoolTheirForks() throws IOException {
    Outcome outcome =
        compare(
            time("[[10]]") + "," + entry("a.B.run", "avgt", "ns/op", "[[10000]]"), time(TWENTY));
    assertThat(outcome.out()).contains("2+4", "| 2.000 |");
  }

  @Test
  void casesAreMatchedByParametersAndTheRestReported() throws IOException {
    Outcome outcome =
        compare(
            with("\"params\":{\"m\":\"x\",\"n\":\"1\"}", time(TEN))
                + ","
                + with("\"params\":{\"n\":\"2\"}", time(TEN)),
            with("\"params\":{\"n\":\"3\"}", time(TWENTY))
                + ","
                + with("\"params\":{\"n\":\"1\",\"m\":\"x\"}", time(TEN)));
    assertThat(outcome.code()).isZero();
    assertThat(outcome.out()).contains("B.run m=x n=1", "1 not slower");
    assertThat(outcome.err()).contains("only in base: a.B.run n=2", "only in head: a.B.run n=3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"NaN\"", "NaN", "\"+INF\"", "0"})
  void aScoreThatIsNoTimeIsReported(String score) throws IOException {
    Outcome outcome = compare(time(TEN), time("[[" + score + "],[10]]"));
    assertThat(outcome.out()).contains("Nothing was compared");
    assertThat(outcome.err()).contains("a score in head is not a positive number: B.run");
  }

  @Test
  void differentMachinesAreWarnedOf() throws IOException {
    Outcome outcome =
        compare(
            with("\"cpu\":\"Zen\",\"backend\":\"simd-256\"", time(TEN)),
            with(
                "\"cpu\":\"Xeon\",\"jvmArgs\":[\"-Dresolvent.kernels=scalar\"]",
                time(TEN).replace("\"25\"", "\"26\"")));
    assertThat(outcome.err())
        .contains(
            "CPU differs: Zen for base, Xeon",
            "JDK differs: 25 for base, 26",
            "back end differs: simd-256 for base, scalar");
  }

  @Test
  void anUnknownCpuIsTheOnlyWarningForPlainFiles() throws IOException {
    assertThat(compare(time(TEN), time(TEN)).err())
        .containsOnlyOnce("warning")
        .contains("CPU is unknown for both sides");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void filesFromWindowsAreRead(String encoding) throws IOException {
    String text = "\uFEFF[" + time(TWENTY).replace("\n", "\r\n") + "]\r\n";
    assertThat(compareWith(text.getBytes(Charset.forName(encoding))).out()).contains("| 2.000 |");
  }

  @Test
  void gzipIsReadUnlessItIsCutShort() throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new GZIPOutputStream(bytes)) {
      zip.write(("[" + time(TWENTY) + "]").getBytes(UTF_8));
    }
    assertThat(compareWith(bytes.toByteArray()).out()).contains("| 2.000 |");
    compareWith(Arrays.copyOf(bytes.toByteArray(), 40)).assertRefused("b.json", "cut short");
  }

  @Test
  void aFileCutAnywhereIsRefusedByName() throws IOException {
    byte[] whole = ("[" + time("[[10, 11], [12]]") + "]").getBytes(UTF_8);
    for (int length = 0; length < whole.length; length += 3) {
      compareWith(Arrays.copyOf(whole, length))
          .assertRefused("b.json", length == 0 ? "empty" : "cut short");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      []                    | holds no results
      {}                    | not the list of results
      [{}] []               | b.json:1:6: more follows
      Benchmark,Mode        | b.json:1:
      [7]                   | result 1: benchmark is missing
      """)
  void otherFilesAreRefused(String text, String message) throws IOException {
    compareWith(text.getBytes(UTF_8)).assertRefused(message);
  }

  @Test
  void aBadValueIsLocated() throws IOException {
    compare(time(TEN), time("[[1],[\"1,5\"]]"))
        .assertRefused("result 1 (a.B.run): rawData[1] has \"1,5\"");
    compare(time(TEN), entry("a.B.run", "avgt", "B/op", TEN)).assertRefused("scoreUnit 'B/op'");
  }

  @Test
  void badUsageIsRefused() throws IOException {
    Path a = file("a.json", time(TEN));
    Outcome.of(root).assertRefused("BASE");
    Outcome.of(root, a).assertRefused("must be a file too");
    Outcome.of(root, a, root.resolve("absent.json")).assertRefused("absent.json: no such file");
    Outcome.of(root, a, a, "--min-effect=NaN").assertRefused("--min-effect");
    Outcome.of(root, a, a, "--confidence=0.95").assertRefused("percentage");
    Outcome.of(root, a, a, "--forks=3").assertRefused("--forks applies to revisions");
    Outcome.of(root, a, a, "--output", a).assertRefused("a.json: not a directory");
    Outcome.of(root, a, a, "--history", a).assertRefused("is not a history");
    assertThat(a).hasContent("[" + time(TEN) + "]");
  }

  @Test
  void thePageIsWellFormedSelfContainedAndChartsEveryRun() throws Exception {
    String odd = "\"params\":{\"p\":\"<script>&\\\"%s\"}";
    compare(with(odd, time(TEN)), with(odd, time("[[10]]")));
    compare(with(odd, time(TEN)), with(odd, time(TWENTY)));
    Path page = root.resolve("target/compare/report.html");
    var html = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(page.toFile());
    assertThat(html.getElementsByTagName("td").item(0).getTextContent())
        .isEqualTo("B.run p=<script>&\"%s");
    assertThat(html.getElementsByTagName("svg").getLength()).isEqualTo(3);
    assertThat(Files.readString(page))
        .contains("a.json: 1.000<", "a.json: 2.000<")
        .doesNotContain("<script", "http", "src=", "href=", "NaN");
  }
}
