package dev.resolvent.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Gradient;
import dev.resolvent.operator.Operators;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The value from a sweep against {@link Gradient#value}, which uses the JDK's own functions. */
class ValueWithGradientTest {
  private final Arena arena = Arena.ofAuto();
  private final SplittableRandom random = new SplittableRandom(9);

  @Test
  void lossesAndRegressionsGiveTheirValue() {
    int rows = 1203;
    DenseMatrix a = DenseMatrix.wrap(uniform(rows * 41, -1, 1).segment(), rows, 41, 41);
    Vec weights = uniform(rows, 0, 3);
    weights.set(5, 0);
    for (Loss loss :
        List.of(Loss.squared(), Loss.huber(0.7), Loss.power(3), Loss.power(1.5), Loss.poisson())) {
      Vec targets = uniform(rows, 0, 2);
      check(loss.of(a, targets), 41);
      check(
          (Gradient)
              Regression.builder(a, targets, loss)
                  .rowWeights(weights)
                  .build(arena)
                  .inclusion()
                  .operator(),
          42);
    }
    check(
        Loss.logistic()
            .of(a, Vec.of(arena, random.doubles(rows).map(u -> u < 0.5 ? -1 : 1).toArray())),
        41);
  }

  @Test
  void aLogisticLossFarFromZeroKeepsItsDigits() {
    Gradient f = Loss.logistic().of(DenseMatrix.of(arena, new double[][] {{1}}), Vec.of(arena, 1));
    Vec out = Vec.allocate(arena, 1);
    assertThat(f.applyWithValue(Vec.of(arena, -1000), out)).isEqualTo(1000);
    assertThat(f.applyWithValue(Vec.of(arena, 100), out))
        .isCloseTo(Math.exp(-100), withinPercentage(1e-12));
  }

  @Test
  void aQuadraticGivesItsValue() {
    Gradient f =
        Operators.quadratic(
            DenseMatrix.of(arena, new double[][] {{2, 1}, {1, 4}}), Vec.of(arena, 1, -1));
    Vec out = Vec.allocate(arena, 2);
    assertThat(f.bind(Workspace.of(arena), 2).applyWithValue(Vec.of(arena, 1, 2), out))
        .isEqualTo(10);
    assertThat(out.toArray()).containsExactly(5, 8);
  }

  @Test
  void aCombinationTakesItsValueFromItsPartsSweeps() {
    DenseMatrix a = DenseMatrix.wrap(uniform(30 * 7, -1, 1).segment(), 30, 7, 7);
    Gradient f = Loss.huber(0.5).of(a, uniform(30, 0, 2));
    Gradient g = Loss.poisson().of(a, uniform(30, 0, 2));
    check((Gradient) Operators.blocks(7, Operators.sum(f, Operators.scale(3, g)), 7, g), 14);

    // A value by itself may allocate, so a method that needs values must not be led to it.
    Gradient sweepsOnly =
        new Gradient() {
          @Override
          public double value(Vec x) {
            throw new AssertionError("the value was taken by itself");
          }

          @Override
          public void apply(Vec x, Vec out) {
            out.copyFrom(x);
          }

          @Override
          public double applyWithValue(Vec x, Vec out) {
            out.copyFrom(x);
            return x.dot(x) / 2;
          }
        };
    var all =
        (Gradient)
            Operators.blocks(
                1, Operators.sum(sweepsOnly, Operators.scale(3, sweepsOnly)), 1, sweepsOnly);
    Vec out = Vec.allocate(arena, 2);
    assertThat(all.bind(Workspace.of(arena), 2).applyWithValue(Vec.of(arena, 1, 2), out))
        .isEqualTo(4);
    assertThat(out.toArray()).containsExactly(4, 2);
  }

  private void check(Gradient f, int dimension) {
    Vec x = uniform(dimension, -0.5, 0.5);
    Vec expected = Vec.allocate(arena, dimension);
    Vec actual = Vec.allocate(arena, dimension);
    f.apply(x, expected);
    assertThat(f.bind(Workspace.of(arena), dimension).applyWithValue(x, actual))
        .isCloseTo(f.value(x), withinPercentage(1e-11));
    assertThat(actual.toArray()).isEqualTo(expected.toArray());
  }

  private Vec uniform(int size, double low, double high) {
    return Vec.of(arena, random.doubles(size, low, high).toArray());
  }
}
