package dev.resolvent.problem;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.internal.Structure;
import dev.resolvent.internal.Sweep;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Boundary;
import dev.resolvent.operator.Composite;
import dev.resolvent.operator.LinearMap;
import dev.resolvent.operator.LinearMaps;
import dev.resolvent.prox.Resolvent;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PixelSweepTest {
  private static final double NU = 0.4;

  private final Arena arena = Arena.ofAuto();
  private final Workspace workspace = Workspace.of(arena);
  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({"1, 1, 0", "1, 19, 0", "7, 1, 0.3", "2, 2, 0", "5, 16, 0", "6, 35, 0.3"})
  void aSweepIsTheStepThatItsPartsTake(int rows, int columns, double hidden) {
    double tau = 0.3;
    double sigma = 0.2;
    int n = rows * columns;
    Inclusion problem = picture(rows, columns, hidden).build(arena).inclusion();
    Structure.Product<Resolvent> b = blocks(problem);
    LinearMap d = LinearMaps.differences(rows, columns, Boundary.OPEN);
    // Differences are zero where they leave the picture, as the sweep makes their duals.
    Vec z = values(3 * n);
    d.apply(values(n), z.slice(n, 2L * n));

    Vec image = Vec.allocate(arena, 3L * n);
    Vec w = Vec.allocate(arena, n);
    Vec v = Vec.allocate(arena, 2L * n);
    d.applyAdjoint(z.slice(n, 2L * n), w);
    w.setCombination(1, z.slice(0, n), -tau, w);
    b.first().resolve(tau, w, image.slice(0, n));
    w.setCombination(2, image.slice(0, n), -1, z.slice(0, n));
    d.apply(w, v);
    v.setCombination(1, z.slice(n, 2L * n), sigma, v);
    b.second().resolve(sigma, v, image.slice(n, 2L * n));
    Vec move = Vec.allocate(arena, 3L * n);
    move.setCombination(1, image, -1, z);
    image.setCombination(1, z, 1.9, move);

    z.set(2L * n - 1, 5);
    z.set(3L * n - 1, -7);
    Sweep sweep = requireNonNull(Sweep.of(b.first(), problem.operator(), workspace));
    sweep.run(z, tau, sigma, 1.9, true);
    assertThat(z.toArray()).containsExactly(image.toArray(), within(1e-14));
    assertThat(sweep.movedX()).isCloseTo(move.slice(0, n).norm(), within(1e-13));
    assertThat(sweep.movedY()).isCloseTo(move.slice(n, 2L * n).norm(), within(1e-13));
  }

  @Test
  void noSweepIsOfferedForAnotherCoupling() {
    Inclusion open = picture(4, 5, 0).build(arena).inclusion();
    Inclusion periodic = picture(4, 5, 0).boundary(Boundary.PERIODIC).build(arena).inclusion();
    assertThat(Sweep.of(blocks(periodic).first(), periodic.operator(), workspace)).isNull();
    assertThat(Sweep.of(blocks(open).first(), periodic.operator(), workspace)).isNull();
  }

  /** A sweep stores no point of the domain, so one must be made wherever the solve stops. */
  @Test
  void aSolveThatStopsAfterAnySweepHasATrueCertificate() {
    int n = 6 * 9;
    Inclusion posed = picture(6, 9, 0.2).build(arena).inclusion();
    Inclusion problem = Inclusion.of(posed.dimension(), posed.operator(), posed.resolvent());
    for (int steps = 1; steps <= 40; steps++) {
      Solution solution = Solver.builder(problem).maxIterations(steps).solve();
      Vec point = Vec.of(arena, solution.x());
      Vec w = Vec.allocate(arena, 3L * n);
      problem.operator().apply(point, w);
      w.setCombination(1, Vec.of(arena, solution.certificate().orElseThrow()), -1, w);
      w.setCombination(1, point, 1, w);
      problem.resolvent().resolve(1, w, point);
      assertThat(point.toArray()).containsExactly(solution.x(), within(1e-9));
    }
  }

  @Test
  void aSolveFromAnyStartAgreesWithOneByParts() {
    Inclusion posed = picture(9, 12, 0).build(arena).inclusion();
    var apart = Composite.of(LinearMaps.differences(9, 12, Boundary.OPEN));
    double[] start = values(3 * 108).toArray();
    Solution swept = Solver.builder(posed).tolerance(1e-12).solve(start);
    Solution byParts =
        Solver.builder(Inclusion.of(posed.dimension(), apart, posed.resolvent()))
            .tolerance(1e-9)
            .solve(start);
    assertThat(swept.status()).isEqualTo(Status.SOLVED);
    assertThat(Arrays.copyOf(swept.x(), 108))
        .containsExactly(Arrays.copyOf(byParts.x(), 108), within(1e-5));
  }

  private Reconstruction.Builder picture(int rows, int columns, double hidden) {
    int n = rows * columns;
    Vec seen = Vec.of(arena, random.doubles(n).map(u -> u < hidden ? 0 : 1).toArray());
    return Reconstruction.builder(rows, columns, values(n)).mask(seen).nu(NU);
  }

  private Structure.Product<Resolvent> blocks(Inclusion problem) {
    Resolvent bound = problem.resolvent().bind(workspace, problem.dimension());
    return requireNonNull(Structure.product(bound));
  }

  private Vec values(int count) {
    return Vec.of(arena, random.doubles(count, -0.5, 0.5).toArray());
  }
}
