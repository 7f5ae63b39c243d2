package dev.resolvent.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.prox.Cone;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** CBF and SDPA. */
class ConicFilesTest extends ModelFixture {
  /** Four lines. */
  private static final String CBF = "VER|3|OBJSENSE|MIN|";

  @Test
  void linearConesBecomeBoundsAndRows() throws IOException {
    String cones = "4 4|F 1|L+ 1|L- 1|L= 1|";
    Model model =
        model(
            "# comment|VER|1||OBJSENSE|MAX|VAR|"
                + cones
                + "INT|1|2|OBJACOORD|1|1 7|OBJBCOORD|9|CON|"
                + cones
                + "ACOORD|1|3 0 5|BCOORD|4|0 1|1 2|2 3|3 4");
    assertThat(model.lower().toArray()).containsExactly(-INF, 0, -INF, 0);
    assertThat(model.upper().toArray()).containsExactly(INF, INF, 0, 0);
    assertThat(model.rowLower().toArray()).containsExactly(-INF, -2, -INF, -4);
    assertThat(model.rowUpper().toArray()).containsExactly(INF, INF, -3, -4);
    assertThat(model.rows().get(3, 0)).isEqualTo(5);
    assertThat(model.cost().toArray()).containsExactly(0, 7, 0, 0);
    assertThat(model.constant()).isEqualTo(9);
    assertThat(model.maximizes()).isTrue();
    assertThat(model.integers()).containsExactly(2);
    assertThat(model.cones()).isEmpty();
  }

  @Test
  void exponentialConesAreReversedAndConesOnVariablesBecomeRows() throws IOException {
    Model model =
        model(CBF + "VAR|3 1|EXP* 3|CON|4 2|EXP 3|Q 1|ACOORD|1|0 1 5|BCOORD|3|0 1|1 2|2 3");
    assertThat(model.cones()).containsExactly(Cone.exponential(), Cone.exponential().dual());
    assertThat(model.coneOffset().toArray()).containsExactly(3, 2, 1, 0, 0, 0);
    assertRows(
        model.coneRows(),
        row(0, 0, 0),
        row(0, 0, 0),
        row(0, 5, 0),
        row(0, 0, 1),
        row(0, 1, 0),
        row(1, 0, 0));
    assertThat(List.of(model.constraintName(0), model.constraintName(1), model.constraintName(4)))
        .containsExactly("g3", "g2", "x2");
    assertThat(model.dualRay(row(0, 0, 0, 1, 2, 3, 4, 5, 6, 7))).containsExactly(4, 3, 2, 1);
  }

  @Test
  void weightsAreDividedByTheirSumAndLongPowerConesBecomeChains() throws IOException {
    Model model =
        model(
            CBF
                + "POWCONES|2 3|1|5|2|1|3|POW*CONES|1 3|3|2|1|1|VAR|16 5|@1:POW 3|@0:POW 3|@1:POW 2|@0:POW* 5|QR 3");
    Cone half = Cone.power(0.5).dual();
    assertThat(model.cones())
        .containsExactly(
            Cone.power(0.25),
            Cone.secondOrder(3),
            half,
            half,
            Cone.secondOrder(3),
            Cone.rotatedSecondOrder(3));
    assertThat(model.variableNames()).hasSize(16);
    assertThat(model.cost().size()).isEqualTo(18);
    assertThat(model.lower().slice(5, 4).toArray()).containsExactly(-INF, 0, 0, -INF);
  }

  @Test
  void matricesArePackedAndTheirInnerProductCountsBothTriangles() throws IOException {
    Model model =
        model(
            CBF
                + "PSDVAR|1|2|VAR|1 1|F 1|PSDCON|2|1|2|CON|1 1|L= 1|OBJFCOORD|2|0 1 0 3|0 1 1 4|FCOORD|1|0 0 0 1 5|HCOORD|2|1 0 1 0 6|0 0 0 0 8|DCOORD|2|1 1 0 7|1 1 1 9");
    assertThat(model.variableNames()).containsExactly("x0", "X0[0,0]", "X0[1,0]", "X0[1,1]");
    assertThat(model.rowNames()).containsExactly("g0", "G0[0,0]", "G1[0,0]", "G1[1,0]", "G1[1,1]");
    assertThat(model.cost().toArray()).containsExactly(0, 0, 6, 4);
    assertRows(model.rows(), row(0, 0, 10, 0), row(8, 0, 0, 0));
    assertThat(model.cones()).containsExactly(Cone.semidefinite(2), Cone.semidefinite(2));
    assertThat(model.coneOffset().toArray()).containsExactly(0, 7 * ROOT_TWO, 9, 0, 0, 0);
    assertThat(row(model.coneRows().get(1, 0), model.coneRows().get(4, 2)))
        .containsExactly(6 * ROOT_TWO, ROOT_TWO);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2|3|2 -2 1|10 20|",
        "\"a comment\"|* another| 2 = mDIM|3=nBLOCK|(2, -2, 1) = bLOCKsTRUCT|{+10,+2D1}|",
        "A title|2|3|2 -2|1|10|20||"
      })
  void sdpaDiagonalAndSingleBlocksBecomeRows(String header) throws IOException {
    Model model = model(header + "0 1 1 2 3|1 1 2 1 4|2 1 2 2 0|0 2 2 2 5|2 2 1 1 6|1 3 1 1 7");
    assertThat(model.cost().toArray()).containsExactly(10, 20);
    assertThat(model.lower().toArray()).containsExactly(-INF, -INF);
    assertThat(model.rowNames())
        .containsExactly("X1[1,1]", "X1[1,2]", "X1[2,2]", "X2[1,1]", "X2[2,2]", "X3[1,1]");
    assertRows(model.rows(), row(0, 6), row(0, 0), row(7, 0));
    assertThat(model.rowLower().toArray()).containsExactly(0, 5, 0);
    assertRows(model.coneRows(), row(0, 0), row(4 * ROOT_TWO, 0), row(0, 0));
    assertThat(model.coneOffset().toArray()).containsExactly(0, -3 * ROOT_TWO, 0);
  }

  @Test
  void sdpaListsItsIntegersInComments() throws IOException {
    String text = "3|1|1|1 1 1|1 1 1 1 1|*2|";
    assertThat(model(text + "*INTEGER|*1|* 3|* the end").integers()).containsExactly(0, 2);
    assertRefused(() -> model(text + "*INTEGER|*4"), 8, "from 1 to 3");
    assertRefused(() -> model(text + "*RANK1|*1"), 7, "not supported");
  }

  @Test
  void everyEntryOfAMatrixHasItsOwnNameAndPlace() throws IOException {
    var text = new StringBuilder("1|1|9|1");
    List<String> names = new ArrayList<>();
    for (int i = 1; i <= 9; i++) {
      for (int j = i; j <= 9; j++) {
        names.add("X1[" + i + "," + j + "]");
        text.append("|1 1 ").append(i).append(' ').append(j).append(' ').append(names.size());
      }
    }
    Model model = model(text.toString());
    assertThat(model.rowNames()).isEqualTo(names);
    for (int k = 0; k < names.size(); k++) {
      assertThat(model.coneRows().get(k, 0)).isIn(k + 1.0, (k + 1) * ROOT_TWO);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "QCOORD|0; 5; 'QCOORD' is unknown",
        "CHANGE; 5; one problem",
        "VER|3; 5; occurs twice",
        "VAR|3 1|GMEAN 3; 7; 'GMEAN' is unknown or not supported",
        "VAR|4 1|EXP 4; 7; must be 3",
        "VAR|3 1|@0:POW 3; 7; needs entry 0",
        "VAR|3 1|F 2; 6; announces 3 in all, but its cones add up to 2",
        "POWCONES|1 2|2|1|0; 9; must be positive",
        "POWCONES|1 2|2|1|1e-30; 9; differ too much",
        "VAR|1 1|F 1|OBJACOORD|2|0 1; 10; cut off",
        "VAR|1 1|F 1|OBJACOORD|0|0 1; 10; more lines than it announces",
        "VAR|1 1|F 1|OBJACOORD|1|1 1; 10; from 0 to 0",
        "VAR|1 1|F 1|ACOORD|1|0 0 1; 10; none has been declared",
        "VAR|1 1|F 1|CON|1 1|L= 1|BCOORD|1|0 1e25; 13; no value can meet the row g0",
        "PSDVAR|1|2|OBJFCOORD|2|0 0 1 1|0 1 0 1; 11; X0[1,0] is given twice, first on line 10",
        "VAR|200000000 1|F 200000000; 7; the file has only 0 entries",
        "VAR|1 1|F 1|PSDCON|1|20000; 10; the file has only 0 entries",
        "PSDVAR|1|2000000000; 7; at most 2^29",
        "VAR|1 1|F 1|OBJACOORD|2000000000|0 1; 10; cut off"
      })
  void cbfFaultsAreLocated(String tail, long line, String cause) {
    assertRefused(() -> model(CBF + tail), line, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "VER|9; 2; the version",
        "VER|1|VAR|1 1|F 1; 5; without an OBJSENSE",
        "1|1|2|1|1 1 1 2 1|1 1 2 1 1; 6; given twice",
        "1|1|-2|1|1 1 1 2 1; 5; is diagonal",
        "1|1|2|1|2 1 1 1 1; 5; the matrix must be",
        "1|1|2|1|1 1 1 3 1; 5; the column must be",
        "1|1|2|1|1 1 1 1; 5; a row, a column and a value",
        "1|1|0|1; 3; cannot be 0",
        "2|1|2|1|1 1 1 1 1; 5; left over after 2 costs",
        "1|1|2|1; 4; no entry of any matrix",
        "500000000|1|2|1 1; 4; cut off within the costs",
        "1|1|30000|1|1 1 1 1 1; 3; the file has only 2 entries"
      })
  void otherFaultsAreLocated(String text, long line, String cause) {
    assertRefused(() -> model(text), line, cause);
  }
}
