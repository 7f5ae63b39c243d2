package dev.resolvent.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.io.Model.Form;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MpsTest extends ModelFixture {
  /** Seven lines, so that what follows begins on line 8. */
  private static final String HEAD = "NAME t|ROWS| N z| L r|COLUMNS| a z 3 r 2| b r 1|";

  private static final String SPACED =
      """
      NAME          WITH SPACES
      ROWS
        L ROW 1
       N  COST
      COLUMNS
          M 1       'MARKER'                 'INTORG'
          X 1       COST                3.   ROW 1              -.5
          M 2       'MARKER'                 'INTEND'
          X 2       ROW 1               2.   $ a remark
                    COST                4.
      RHS
                    ROW 1               7.
      BOUNDS
       UP BND 1     X 2                 9.
       MI           X 2
      ENDATA
      """;

  @Test
  void namesWithSpacesAreReadByPosition() throws IOException {
    for (Form form : List.of(Form.EITHER, Form.FIXED)) {
      Model model = Model.read(file(SPACED), form, arena);
      assertThat(model.variableNames()).containsExactly("X 1", "X 2");
      assertThat(model.rowNames()).containsExactly("ROW 1");
      assertThat(model.cost().toArray()).containsExactly(3, 4);
      assertRows(model.rows(), row(-0.5, 2));
      assertThat(model.rowUpper().toArray()).containsExactly(7);
      assertThat(model.lower().toArray()).containsExactly(0, -INF);
      assertThat(model.upper().toArray()).containsExactly(1, 9);
    }
  }

  @Test
  void aForcedFormIsNotLeftAndOtherwiseTheOneThatGotFurtherNamesTheFault() {
    assertRefused(() -> Model.read(file(SPACED), Form.FREE, arena), 3, "a row's type and its name");
    String free = (HEAD + "ENDATA").replace('|', '\n');
    assertRefused(() -> Model.read(file(free), Form.FIXED, arena), 3, "column 4 is not blank");
    assertRefused(() -> model(SPACED.replace("9.", "9x")), 14, "'9x' is not a");
  }

  @Test
  void aFileReadsTheSameHoweverItWasSaved() throws IOException {
    String text = (HEAD + "RHS| RHS r 10|BOUNDS| UP B b 4|ENDATA").replace('|', '\n');
    for (byte[] bytes :
        List.of(
            text.replace("\n", "\r\n").getBytes(UTF_8),
            text.replace("\n", " \n\n* a comment\n").getBytes(UTF_8),
            text.replace(' ', '\t').getBytes(UTF_8),
            text.toLowerCase(Locale.ROOT).replace("up b", "up set").getBytes(UTF_8),
            text.replace("NAME t\n", "").getBytes(UTF_8),
            ("\ufeff" + text).getBytes(UTF_8),
            ("2024 plan\n\n" + text).getBytes(UTF_8),
            text.getBytes(UTF_16),
            gzip(text.getBytes(UTF_8)))) {
      Model model = Model.read(file(bytes), arena);
      assertRows(model.rows(), row(2, 1));
      assertThat(model.rowUpper().toArray()).containsExactly(10);
      assertThat(model.upper().toArray()).containsExactly(INF, 4);
    }
  }

  @Test
  void theFirstFreeRowIsTheObjectiveAndItsSideIsMinusTheConstant() throws IOException {
    String text = "ROWS| G r| N z| N w|COLUMNS| a w 9 z 3| a r 1|RHS| s z 7 w 5|ENDATA";
    Model model = model("OBJSENSE MAX|" + text);
    assertThat(model.constant()).isEqualTo(-7);
    assertThat(model.cost().toArray()).containsExactly(3);
    assertThat(model.rowNames()).containsExactly("r");
    assertThat(model.rowLower().toArray()).containsExactly(0);
    assertThat(model("OBJNAME| w|" + text).cost().toArray()).containsExactly(9);
    assertRefused(() -> model("OBJNAME r|" + text), 1, "no row of type N");
  }

  @ParameterizedTest
  @CsvSource({
    "OBJSENSE MAX|, true",
    "OBJSENSE MAXIMIZE|, true",
    "OBJSENSE|    MAXIMIZE|, true",
    "OBJSENSE|MAX|, true",
    "OBJSENSE| MINIMIZE|, false",
    "OBJSENSE MIN|, false",
    "'', false"
  })
  void theSenseIsOnTheSameLineOrTheNext(String sense, boolean maximizes) throws IOException {
    assertThat(model(HEAD.replace("ROWS", sense + "ROWS") + "ENDATA").maximizes())
        .isEqualTo(maximizes);
  }

  @ParameterizedTest
  @CsvSource({
    "L,3,2,5",
    "L,-3,2,5",
    "G,3,5,8",
    "G,-3,5,8",
    "E,3,5,8",
    "E,-3,2,5",
    "E,0,5,5",
    "E,1e30,5,Infinity"
  })
  void rangesHoldEvenBeforeTheirSides(String type, String range, double lower, double upper)
      throws IOException {
    Model model =
        model(HEAD.replace(" L ", " " + type + " ") + "RANGES| r " + range + "|RHS| r 5|ENDATA");
    assertThat(row(model.rowLower().get(0), model.rowUpper().get(0))).containsExactly(lower, upper);
  }

  @ParameterizedTest
  @CsvSource({
    "LO s a 5D-1, 0.5, Infinity, 0",
    "UP a .5, 0, 0.5, 0",
    "FX s a 5., 5, 5, 0",
    "FR a, -Infinity, Infinity, 0",
    "FR s a 0, -Infinity, Infinity, 0",
    "UP s a 4| MI s a, -Infinity, 4, 0",
    "UP s a 4| PL s a, 0, Infinity, 0",
    "LO s a -1e30| UP s a Inf, -Infinity, Infinity, 0",
    "UP s a -2| LO s a -3, -3, -2, 0",
    "LO s a 0| UP s a -2, 0, -2, 0",
    "BV s a, 0, 1, 1",
    "BV a 1, 0, 1, 1",
    "LI s a 2, 2, Infinity, 1",
    "UI s a 2, 0, 2, 1"
  })
  void bounds(String lines, double lower, double upper, int integers) throws IOException {
    Model model = model(HEAD + "BOUNDS| " + lines + "|ENDATA");
    assertThat(row(model.lower().get(0), model.upper().get(0))).containsExactly(lower, upper);
    assertThat(model.integers()).hasSize(integers);
    assertThat(model.crossedBounds()).hasSize(lower > upper ? 1 : 0);
    assertThat(model.warnings()).isEmpty();
  }

  @Test
  void aNegativeUpperBoundAloneOpensTheLowerWithAWarning() throws IOException {
    Model model = model(HEAD + "BOUNDS| UP s a -2| UP s b -1|ENDATA");
    assertThat(model.lower().toArray()).containsExactly(-INF, -INF);
    assertThat(model.warnings()).singleElement().asString().contains("line 9: 'a'", "1 more");
  }

  @Test
  void markedColumnsAreBinaryUnlessTheyHaveAnyBound() throws IOException {
    Model model =
        model(
            HEAD
                + " m 'MARKER' 'INTORG'| c r 1| d r 1| m 'MARKER' 'INTEND'| e r 1|BOUNDS| LO s d 0|ENDATA");
    assertThat(model.variableNames()).containsExactly("a", "b", "c", "d", "e");
    assertThat(model.integers()).containsExactly(2, 3);
    assertThat(model.upper().toArray()).containsExactly(INF, INF, 1, INF, INF);
  }

  @Test
  void ofSeveralSetsTheFirstCounts() throws IOException {
    Model model =
        model(
            HEAD
                + "RHS| s r 1| t r 2|RANGES| s r 4| t r 8|BOUNDS| UP s a 1| UP t a 2| UP s b 3|ENDATA");
    assertThat(row(model.rowLower().get(0), model.rowUpper().get(0))).containsExactly(-3, 1);
    assertThat(model.upper().toArray()).containsExactly(1, 3);
    assertThat(model.warnings()).hasSize(3).allMatch(text -> text.contains("'s' is used"));
  }

  @Test
  void fieldsAreToldApartByCountNotByName() throws IOException {
    Model model =
        model("ROWS| E 1| E 2|COLUMNS| 1 1 1 2 1| 2 1 1|RHS| 1 2 5|BOUNDS| FR 1 2|ENDATA");
    assertThat(model.rowLower().toArray()).containsExactly(0, 5);
    assertThat(model.lower().toArray()).containsExactly(0, -INF);
  }

  @ParameterizedTest
  @ValueSource(strings = {"QUADOBJ| b a 1", "QUADOBJ| a b 1", "QMATRIX| a b 1| b a 1"})
  void bothQuadraticSectionsGiveTheWholeMatrix(String section) throws IOException {
    Model model = model(HEAD + section + "| b b 2| a a 2|ENDATA");
    assertRows(model.quadratic().orElseThrow(), row(2, 1), row(1, 2));
  }

  @Test
  void textThatIsPassedOverGetsAWarning() throws IOException {
    assertThat(model("My plan|" + HEAD + "ENDATA").warnings())
        .singleElement()
        .asString()
        .contains("line 1: ", "title");
    assertThat(model(HEAD + "ENDATA|bye|now").warnings())
        .singleElement()
        .asString()
        .contains("line 9: ", "after ENDATA");
    assertThat(model("*SENSE:Maximize|" + HEAD + "ENDATA").warnings())
        .singleElement()
        .asString()
        .contains("minimised");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "RHS| r 1; 9; without ENDATA",
        "SOS|ENDATA; 8; 'SOS' is unknown or not supported",
        "QCMATRIX r|ENDATA; 8; 'QCMATRIX' is unknown",
        "ENDATA|QUADOBJ| a a 1|ENDATA; 9; comes after ENDATA",
        "ROWS|ENDATA; 8; occurs twice",
        "RHS r 1|ENDATA; 8; indented",
        "OBJSENSE|ENDATA; 9; is empty",
        "OBJSENSE UP|ENDATA; 8; MIN or MAX",
        "| c q 1|ENDATA; 9; the row 'q' is not declared",
        "| a r 0|ENDATA; 9; column 'a' in row 'r' is given twice, first on line 6",
        "| c r|ENDATA; 9; one or two pairs",
        "| c r NaN|ENDATA; 9; 'NaN' is not a",
        "| c r 1f|ENDATA; 9; '1f' is not a",
        "| c r 0x1p3|ENDATA; 9; '0x1p3' is not a",
        "| c r 1e999|ENDATA; 9; not finite",
        "| m 'MARKER' 'SOSORG'|ENDATA; 9; 'SOSORG' is not supported",
        "RHS| s r 1 r 2|ENDATA; 9; given twice",
        "RHS| s r -1e30|ENDATA; 9; no value can meet the row 'r'",
        "BOUNDS| SC s a 1|ENDATA; 9; semi-continuous",
        "BOUNDS| XX s a 1|ENDATA; 9; a bound's type",
        "BOUNDS| UP s c 1|ENDATA; 9; the column 'c'",
        "BOUNDS| LO s a 1e30|ENDATA; 9; no value can meet",
        "QUADOBJ| a b 1| b a 1|ENDATA; 10; QUADOBJ lists one triangle",
        "QMATRIX| a b 1|ENDATA; 9; must be symmetric",
        "QMATRIX|QUADOBJ|ENDATA; 9; not both"
      })
  void whatIsNotUnderstoodIsRefusedWithItsLine(String tail, long line, String cause) {
    assertRefused(() -> model(HEAD + tail), line, cause);
  }

  @Test
  void otherFilesAreRefusedAsSuch() {
    assertRefused(() -> model(""), 1, "empty");
    assertRefused(() -> model("a,b|1,2"), 1, "not an MPS, QPS, CBF or SDPA model");
    assertRefused(() -> model("OBJSENCE MAX|" + HEAD + "ENDATA"), 1, "'OBJSENCE' is unknown");
    assertRefused(() -> model("ROWS| N z| L z|ENDATA"), 3, "declared twice");
    assertRefused(() -> model("NAME|ROWS|COLUMNS|ENDATA"), 4, "no variables");
  }
}
