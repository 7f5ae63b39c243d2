package dev.resolvent.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.SparseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Operator;
import dev.resolvent.operator.Operators;
import dev.resolvent.operator.Quadratic;
import dev.resolvent.prox.Prox;
import dev.resolvent.prox.Resolvent;
import dev.resolvent.simd.Vm;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** An update gives the problem that building anew would, and a refused one changes nothing. */
class UpdatesTest {
  private static final double NAN = Double.NaN;

  private final Arena arena = Arena.ofAuto();
  private final Quadratic f = Operators.quadratic(matrix(2, 1, 1, 3), vec(-4, 5));

  @Test
  void ofAQuadratic() {
    Matrix q = matrix(5, -2, -2, 1);
    Vec c = vec(1, -1);
    assertUpdate(
        over(f, Prox.free()),
        () -> {
          f.updateMatrix(q);
          f.updateOffset(c);
        },
        over(Operators.quadratic(q, c), Prox.free()),
        Map.of(
            "c[1] must be finite", () -> f.updateOffset(vec(7, NAN)),
            "c has 3 entries", () -> f.updateOffset(vec(1, 2, 3)),
            "Q[1][1] must be finite", () -> f.updateMatrix(matrix(9, 0, 0, NAN)),
            "Q must be symmetric", () -> f.updateMatrix(matrix(9, 1, 2, 9)),
            "but are a dense matrix of 1 by 1",
                () -> f.updateMatrix(DenseMatrix.allocate(arena, 1, 1)),
            "but are a sparse", () -> f.updateMatrix(sparse(1, 1, 1, 1))));
  }

  @Test
  void ofASparseMatrix() {
    var affine = Operators.affine(sparse(1, 1, 0, 1).mutableCopy(arena), vec(1, -2));
    SparseMatrix next = sparse(1, 1, 0, 1).mutableCopy(arena);
    next.set(0, 1, 0.1);
    next.set(1, 1, 7);
    assertUpdate(
        over(affine, Prox.free()),
        () -> affine.updateMatrix(next),
        over(Operators.affine(sparse(1, 0.1, 0, 7), vec(1, -2)), Prox.free()),
        Map.of(
            "row 1 differs", () -> affine.updateMatrix(sparse(5, 5, 5, 0)),
            "stored by rows", () -> affine.updateMatrix(next.transposed()),
            "M[0][1] must be finite", () -> affine.updateMatrix(sparse(5, NAN, 0, 5)),
            "entry [1][0] is not stored", () -> next.set(1, 0, 1),
            "mutableCopy", () -> sparse(1, 1, 0, 1).copyFrom(next)));
  }

  @Test
  void ofBounds() {
    var box = Prox.box(vec(-1, -1), vec(1, 1));
    Vec lower = vec(2.5, Double.NEGATIVE_INFINITY);
    Vec upper = vec(3, -3);
    assertUpdate(
        over(f, box),
        () -> box.update(lower, upper),
        over(f, Prox.box(lower, upper)),
        Map.of(
            "lower[1] = 2.0", () -> box.update(vec(0, 2), vec(0.5, 1)),
            "upper[1] = NaN", () -> box.update(vec(0, 0), vec(0.5, NAN)),
            "upper has 1 entries", () -> box.update(vec(0, 0), vec(1))));
    var interval = Prox.box(-1, 1);
    assertUpdate(
        over(f, interval),
        () -> interval.update(0, 0.5),
        over(f, Prox.box(0, 0.5)),
        Map.of("no number lies", () -> interval.update(0.2, 0.1)));
  }

  @Test
  void ofSets() {
    var ball = Prox.ball(1);
    assertUpdate(
        over(f, ball),
        () -> ball.update(2),
        over(f, Prox.ball(2)),
        Map.of("radius", () -> ball.update(-1)));
    var simplex = Prox.simplex(1);
    assertUpdate(
        over(f, simplex),
        () -> simplex.update(20),
        over(f, Prox.simplex(20)),
        Map.of("total", () -> simplex.update(0)));
  }

  @Test
  void ofPenalties() {
    var net = Prox.l1(1);
    assertUpdate(
        over(f, net),
        () -> net.update(2, 3),
        over(f, Prox.elasticNet(2, 3)),
        Map.of("l2", () -> net.update(4, -1)));
    var weighted = Prox.elasticNet(vec(1, 1), vec(0, 0));
    Vec l1 = vec(0, 2);
    Vec l2 = vec(1, 3);
    assertUpdate(
        over(f, weighted),
        () -> weighted.update(l1, l2),
        over(f, Prox.elasticNet(l1, l2)),
        Map.of("l2[1]", () -> weighted.update(vec(3, 3), vec(1, -1))));
  }

  @Test
  void ofAGame() {
    MatrixGame game = MatrixGame.of(matrix(2, -1, -1, 1));
    Matrix next = matrix(0, 3, 2, 1);
    assertUpdate(
        game.inclusion(),
        () -> game.updatePayoff(next),
        MatrixGame.of(next).inclusion(),
        Map.of("A[1][0]", () -> game.updatePayoff(matrix(5, 5, NAN, 5))));
    var bilinear = Operators.bilinear(matrix(2, -1, -1, 1));
    assertUpdate(
        SaddlePoint.of(bilinear, Prox.simplex(1), Prox.simplex(1)).inclusion(),
        () -> bilinear.updateMatrix(next),
        MatrixGame.of(next).inclusion(),
        Map.of("A[1][0]", () -> bilinear.updateMatrix(matrix(5, 5, NAN, 5))));
  }

  @Test
  void ofALoss() {
    LossGradient loss = Loss.logistic().of(matrix(1, 2, 3, -1), vec(1, 1));
    Matrix a = matrix(2, 0, 1, 1);
    Vec labels = vec(-1, 1);
    assertUpdate(
        over(loss, Prox.elasticNet(0, 1)),
        () -> {
          loss.updateMatrix(a);
          loss.updateTargets(labels);
        },
        over(Loss.logistic().of(a, labels), Prox.elasticNet(0, 1)),
        Map.of("targets[1] must be -1 or +1", () -> loss.updateTargets(vec(-1, 0))));
  }

  @Test
  void ofARegression() {
    // The second feature is constant at first, and in other units afterwards.
    Regression fit =
        Regression.builder(matrix(1, 7, 2, 7, 4, 7), vec(1, 2, 2), Loss.poisson())
            .rowWeights(vec(1, 1, 1))
            .build(arena);
    Matrix features = matrix(0, 1e3, 3, -2e3, 4, 5e3);
    Vec targets = vec(5, 0, 9);
    Vec rowWeights = vec(1, 3, 2);
    Regression fresh =
        Regression.builder(features, targets, Loss.poisson())
            .rowWeights(rowWeights)
            .l1(0.1)
            .l2(0.5)
            .build(arena);
    double[] point =
        assertUpdate(
            fit.inclusion(),
            () -> {
              fit.updatePenalties(0.1, 0.5);
              fit.updateRowWeights(rowWeights);
              fit.updateTargets(targets);
              fit.updateFeatures(features);
            },
            fresh.inclusion(),
            Map.of(
                "l2", () -> fit.updatePenalties(1, NAN),
                "targets[2]", () -> fit.updateTargets(vec(3, 3, -1)),
                "targets has 2", () -> fit.updateTargets(vec(3, 3)),
                "features[2][1]", () -> fit.updateFeatures(matrix(0, 0, 0, 0, 0, NAN)),
                "largest row weight", () -> fit.updateRowWeights(vec(0, 0, 0))));
    LinearModel model = fresh.model(point);
    Vec weights = vec(0, 0);
    assertThat(fit.weights(vec(point), weights)).isEqualTo(model.intercept());
    assertThat(weights.toArray()).containsExactly(model.weights());
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                Regression.builder(features, targets, Loss.squared())
                    .build(arena)
                    .updateRowWeights(rowWeights))
        .withMessageContaining("without rowWeights");
  }

  @Test
  void aKinkedRegressionUpdatesAndSolvesAgainWithoutGarbage() {
    Vec labels = vec(1, -1, 1);
    Regression fit =
        Regression.builder(matrix(1, 7, 2, 3, 4, 7), vec(1, 1, -1), Loss.hinge())
            .rowWeights(vec(1, 1, 1))
            .l2(1)
            .build(arena);
    Vec rowWeights = vec(1, 3, 2);
    Solver solver = Solver.builder(fit.inclusion()).maxIterations(5).build(arena);
    Vec x = Vec.allocate(arena, fit.inclusion().dimension());
    long allocated = -1;
    for (int run = 0; run < 1_000_000 && allocated != 0; run++) {
      allocated = -Vm.allocatedBytes();
      fit.updateTargets(labels);
      fit.updateRowWeights(rowWeights);
      x.fill(0);
      solver.solve(x);
      allocated += Vm.allocatedBytes();
    }
    assertThat(solver.iterations()).isPositive();
    assertThat(allocated).isZero();
  }

  @Test
  void badValuesWrittenStraightIntoAVectorStopTheNextSolve() {
    Vec lower = vec(0, 0);
    Vec l1 = vec(1, 1);
    Vec labels = vec(1, 1);
    Operator sum = Operators.blocks(2, f, 2, Loss.logistic().of(matrix(1, 0, 0, 1), labels));
    Resolvent both =
        Resolvent.blocks(2, Prox.box(lower, vec(1, 1)), 2, Prox.elasticNet(l1, vec(1, 1)));
    Solver solver = Solver.builder(Inclusion.of(4, sum, both)).build(arena);
    Vec x = Vec.allocate(arena, 4);
    assertThat(solver.solve(x)).isEqualTo(Status.SOLVED);
    Map.of("lower[1]", lower, "l1[1]", l1, "targets[1]", labels)
        .forEach(
            (place, data) -> {
              double good = data.get(1);
              data.set(1, NAN);
              assertThatIllegalArgumentException()
                  .isThrownBy(() -> solver.solve(x))
                  .withMessageContaining(place);
              data.set(1, good);
              assertThat(solver.solve(x)).isEqualTo(Status.SOLVED);
              assertThat(solver.evaluations()).isOne();
            });
  }

  @Test
  void aPairOfVectorsIsNeverHalfWritten() {
    Vec lower = vec(0, 0);
    Vec upper = vec(1, 1);
    var frozen = Prox.box(lower, Vec.wrap(upper.segment().asReadOnly()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> frozen.update(vec(-1, -1), upper))
        .withMessageContaining("read-only");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Prox.box(lower, lower).update(vec(-1, -1), upper))
        .withMessageContaining("one vector");
    assertThat(lower.toArray()).containsOnly(0);
    Prox.box(lower, upper).update(vec(-1, -1), lower);
    assertThat(upper.toArray()).containsOnly(0);
  }

  /** Returns the answer after the update. Each refusal comes under a part of its message. */
  private double[] assertUpdate(
      Inclusion problem, Runnable update, Inclusion expected, Map<String, Runnable> refusals) {
    Solver solver = Solver.builder(problem).build(arena);
    Vec x = Vec.allocate(arena, problem.dimension());
    assertThat(solver.solve(x)).isEqualTo(Status.SOLVED);
    double[] before = x.toArray();
    refusals.forEach(
        (message, refused) ->
            assertThatIllegalArgumentException()
                .isThrownBy(refused::run)
                .withMessageContaining(message));
    assertThat(solver.solve(x)).isEqualTo(Status.SOLVED);
    assertThat(solver.evaluations()).isOne();
    assertThat(x.toArray()).containsExactly(before);

    update.run();
    assertThat(solver.solve(x)).isEqualTo(Status.SOLVED);
    assertThat(x.toArray()).isNotEqualTo(before);
    assertThat(x.toArray()).containsExactly(Solver.solve(expected).x(), within(1e-6));
    long allocated = -1;
    for (int run = 0; run < 1_000_000 && allocated != 0; run++) {
      allocated = -Vm.allocatedBytes();
      update.run();
      allocated += Vm.allocatedBytes();
    }
    assertThat(allocated).isZero();
    return x.toArray();
  }

  private static Inclusion over(Operator operator, Prox prox) {
    return Inclusion.of(2, operator, prox);
  }

  private Vec vec(double... values) {
    return Vec.of(arena, values);
  }

  /** Takes the entries of two columns, row by row. */
  private DenseMatrix matrix(double... entries) {
    return DenseMatrix.wrap(vec(entries).segment(), entries.length / 2, 2, 2);
  }

  private SparseMatrix sparse(double... entries) {
    return SparseMatrix.of(arena, 2, 2, matrix(entries)::forEachNonzero);
  }
}
