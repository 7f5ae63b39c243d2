package dev.resolvent.bench;

import dev.resolvent.offheap.Vec;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Param;

/**
 * A function of 1024 entries: {@code ours}, a loop over {@code math}, and the {@code jdk}'s
 * vectors.
 */
public class FunctionsBenchmark extends Race {
  static final int SIZE = 1024;
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;

  /** The function. */
  @Param({"exp", "log1p", "logistic"})
  public String shape = "";

  private final Vec x = Vec.of(arena, new SplittableRandom(1).doubles(SIZE, -1, 1).toArray());
  private final Vec out = Vec.allocate(arena, SIZE);
  private final double[] array = x.toArray();
  private final double[] result = new double[SIZE];

  /** For JMH. */
  public FunctionsBenchmark() {}

  @Override
  void prepare() {
    BackendGuard.requireKernels();
  }

  @Override
  Runnable side(String name) {
    DoubleUnaryOperator scalar = scalar();
    return switch (name.equals("math") ? name : name + " " + shape) {
      case "math" -> () -> Arrays.setAll(result, i -> scalar.applyAsDouble(array[i]));
      case "ours exp" -> () -> out.setExp(x);
      case "ours log1p" -> () -> out.setLog1p(x);
      case "ours logistic" -> () -> out.setLogistic(x);
      default -> this::lanewise;
    };
  }

  private DoubleUnaryOperator scalar() {
    return switch (shape) {
      case "exp" -> Math::exp;
      case "log1p" -> Math::log1p;
      default -> t -> 1 / (1 + Math.exp(-t));
    };
  }

  private void lanewise() {
    boolean exp = shape.equals("exp");
    boolean log1p = shape.equals("log1p");
    for (int i = 0; i < SIZE; i += DOUBLES.length()) {
      var v = DoubleVector.fromArray(DOUBLES, array, i);
      if (exp) {
        v.lanewise(VectorOperators.EXP).intoArray(result, i);
      } else if (log1p) {
        v.lanewise(VectorOperators.LOG1P).intoArray(result, i);
      } else {
        DoubleVector.broadcast(DOUBLES, 1)
            .div(v.neg().lanewise(VectorOperators.EXP).add(1))
            .intoArray(result, i);
      }
    }
  }

  @Override
  void check(String name, Runnable work) {
    Arrays.fill(result, 0);
    work.run();
    requireClose(
        name,
        name.equals("ours") ? out.toArray() : result,
        Arrays.stream(array).map(scalar()).toArray());
  }
}
