package dev.resolvent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** {@code solve} on CBF and SDPA files whose answers, and duals, are known in closed form. */
class SolveConicTest extends SolveFixture {
  private static final String MIN = "VER|3|OBJSENSE|MIN|";
  private static final String MAX = "VER|3|OBJSENSE|MAX|";

  @Test
  void anExponentialConeKeepsTheOrderOfTheFile() throws IOException {
    // x ≥ s·exp(r/s) at s = 1 and r = 2, whose slopes are −e² in s and e² in r.
    double e2 = Math.exp(2);
    Outcome outcome =
        solved(
            MIN + "VAR|1 1|F 1|CON|3 1|EXP 3|OBJACOORD|1|0 1|ACOORD|1|0 0 1|BCOORD|2|1 1|2 2", e2);
    assertArray(outcome, "row_values", e2, 1, 2);
    assertArray(outcome, "duals", 1, e2, -e2);
  }

  @Test
  void theDualOfAConeOnVariablesIsTheirReducedCost() throws IOException {
    // x₀ ≥ −x₂·exp(x₁/x₂ − 1) at x₁ = 1 and x₂ = −1.
    double least = Math.exp(-2);
    Outcome outcome =
        solved(
            MIN
                + "VAR|3 1|EXP* 3|CON|2 1|L= 2|OBJACOORD|1|0 1|ACOORD|2|0 1 1|1 2 1|BCOORD|2|0 -1|1 1",
            least);
    assertArray(outcome, "x", least, 1, -1);
    assertArray(outcome, "row_values", 0, 0);
    assertArray(outcome, "reduced_costs", 1, least, 2 * least);
  }

  @Test
  void aRotatedConeHasTheFactorTwo() throws IOException {
    solved(MIN + "VAR|1 1|F 1|CON|3 1|QR 3|OBJACOORD|1|0 1|ACOORD|1|0 0 1|BCOORD|2|1 1|2 4", 8);
  }

  @Test
  void aPowerConeMayHaveAnyNumberOfWeightsAndMembers() throws IOException {
    // 4^½ · 16^¼ · 81^¼ = 12 ≥ ‖(3x, 4x)‖. The dual cone first divides by the weights.
    String model =
        MAX
            + "POW_CONES|1 3|3|2|1|1|VAR|1 1|F 1|CON|5 1|@0:POW_ 5|OBJACOORD|1|0 5|ACOORD|2|3 0 3|4 0 4|BCOORD|3|0 4|1 16|2 81";
    Outcome outcome = solved(model.replace("_", ""), 12);
    assertArray(outcome, "x", 2.4);
    assertArray(outcome, "row_values", 4, 16, 81, 7.2, 9.6);
    assertArray(outcome, "duals", -6.0 / 4, -3.0 / 16, -3.0 / 81, 0.6, 0.8);
    solved(model.replace("_", "*"), 12 * Math.sqrt(2) * 2);
  }

  @Test
  void aMatrixVariableAndItsDualAreGivenEntryByEntry() throws IOException {
    // The least eigenvalue of C = [[2, 1], [1, 2]]: min ⟨C, X⟩ with trace 1. The dual is C − I.
    Outcome outcome =
        solved(
            MIN
                + "PSDVAR|1|2|CON|1 1|L= 1|OBJFCOORD|3|0 0 0 2|0 1 0 1|0 1 1 2|FCOORD|2|0 0 0 0 1|0 0 1 1 1|BCOORD|1|0 -1",
            1);
    assertThat(texts(outcome, "names")).containsExactly("X0[0,0]", "X0[1,0]", "X0[1,1]");
    assertArray(outcome, "x", 0.5, -0.5, 0.5);
    assertArray(outcome, "reduced_costs", 1, 1, 1);
    assertArray(outcome, "duals", 1);
  }

  @Test
  void sdpaGivesBothMatricesInTheOrderOfItsBlocks() throws IOException {
    // The largest eigenvalue of that C: min x with xI − C semidefinite, and x ≥ 1 to spare.
    Outcome outcome =
        solved(
            "1|2|2 -1|1|0 1 1 1 2|0 1 1 2 1|0 1 2 2 2|1 1 1 1 1|1 1 2 2 1|0 2 1 1 1|1 2 1 1 1", 3);
    assertThat(texts(outcome, "row_names"))
        .containsExactly("X1[1,1]", "X1[1,2]", "X1[2,2]", "X2[1,1]");
    assertArray(outcome, "row_values", 1, -1, 1, 2);
    assertArray(outcome, "duals", 0.5, 0.5, 0.5, 0);
  }

  @Test
  void theRayOfAnInfeasibleMatrixIsAMatrixThatProvesIt() throws IOException {
    // [[x, 1], [1, −x]] is never semidefinite. The proof is Y ⪰ 0, ⟨F₁, Y⟩ = 0 and ⟨F₀, Y⟩ > 0.
    Outcome outcome = solve("1|1|2|0|0 1 1 2 -1|1 1 1 1 1|1 1 2 2 -1", "");
    assertThat(outcome.code()).isEqualTo(3);
    double[] y = outcome.array("dual_ray");
    assertThat(Math.abs(y[0] - y[2])).isLessThan(1e-7);
    assertThat(y[1]).isBetween(-y[0] - 1e-7, -1e-3);
  }
}
