package dev.resolvent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.resolvent.io.Ratings;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.SparseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.problem.Loss;
import dev.resolvent.problem.Regression;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** MovieTweetings against answers from other solvers. It is read in place, where present. */
class RatingsDataTest {
  private static final Path DATA = Path.of("../../shared/data/ratings");
  private static final Path FILE = DATA.resolve("movietweetings-10k.dat.gz");

  @BeforeEach
  void requireData() {
    assumeTrue(Files.isDirectory(DATA), "skipped: ../shared/data is absent");
  }

  /** ½Σ(a_user + b_item − (rating − 7))² + ‖a‖² + ‖b‖² is a ridge regression on indicators. */
  @Test
  void theOffsetsOfUsersAndItemsReachTheirObjective() throws IOException {
    Ratings ratings = Ratings.read(FILE, _ -> {});
    int users = ratings.users().size();
    int count = ratings.size();
    int[] user = ratings.userIndices();
    int[] item = ratings.itemIndices();
    Arena arena = Arena.ofAuto();
    Matrix features =
        SparseMatrix.of(
            arena,
            count,
            users + ratings.items().size(),
            entries -> {
              for (int k = 0; k < count; k++) {
                entries.visit(k, user[k], 1);
                entries.visit(k, users + item[k], 1);
              }
            });
    Vec targets = Vec.of(arena, Arrays.stream(ratings.values()).map(value -> value - 7).toArray());
    Regression ridge =
        Regression.builder(features, targets, Loss.squared())
            .intercept(false)
            .l2(2.0 / count)
            .build(arena);
    Solution solution = Solver.solve(ridge.inclusion());
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    check(1, users, ratings.items().size(), count * ridge.model(solution.x()).objective());
  }

  @ParameterizedTest
  @CsvSource({"2, 10, -inf, inf", "3, 5, -inf, inf", "3, 5, -1000, 1000"})
  void theCompletionsReachTheirObjectives(int row, String mu, String lower, String upper)
      throws IOException {
    Outcome outcome =
        Outcome.of(
            List.of(
                "complete",
                FILE.toString(),
                "--min-ratings=10",
                "--center=7",
                "--mu=" + mu,
                "--lower=" + lower,
                "--upper=" + upper,
                "--json"));
    assertThat(outcome.status()).isEqualTo("solved");
    check(
        row,
        outcome.json().get("users").size(),
        outcome.json().get("items").size(),
        outcome.number("objective"));
  }

  private static void check(int row, int users, int items, double objective) throws IOException {
    String[] cells = Files.readAllLines(DATA.resolve("reference.tsv")).get(row).split("\t", -1);
    assertThat(users + " by " + items).isEqualTo(cells[1] + " by " + cells[2]);
    assertThat(objective / Double.parseDouble(cells[5])).isCloseTo(1, within(1e-6));
  }
}
