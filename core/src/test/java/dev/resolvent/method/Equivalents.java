package dev.resolvent.method;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.ArrayOperator;
import dev.resolvent.operator.Gradient;
import dev.resolvent.operator.Operators;
import dev.resolvent.prox.Resolvent;
import dev.resolvent.solver.Inclusion;
import java.lang.foreign.Arena;
import java.util.function.ToDoubleFunction;

/** Ways to pose a test problem for a method that takes only a gradient, or only a bilinear F. */
public final class Equivalents {
  private Equivalents() {}

  /** A function of one coordinate, given its index. */
  @FunctionalInterface
  public interface Term {
    double at(int index, double value);
  }

  /** The resolvent of one coordinate, given its index. */
  @FunctionalInterface
  public interface Resolver {
    double resolve(int index, double step, double w);
  }

  static Inclusion gradient(int n, ToDoubleFunction<double[]> f, ArrayOperator df, Resolvent b) {
    Gradient gradient = Gradient.of(x -> f.applyAsDouble(x.toArray()), Operators.ofArrays(df));
    return Inclusion.of(n, gradient, b);
  }

  /** Returns the saddle point of ⟨Ax, y⟩, with every other term in B. */
  static Inclusion bilinear(double[][] a, Resolver b) {
    return bilinear(DenseMatrix.of(Arena.ofAuto(), a), b);
  }

  public static Inclusion bilinear(DenseMatrix a, Resolver b) {
    int n = (int) a.columns();
    return Inclusion.of(
        n + a.rows(),
        Operators.bilinear(a),
        Resolvent.blocks(n, block(0, b), a.rows(), block(n, b)));
  }

  /** Returns the resolvent of an increasing function on an interval, by bisection. */
  static Resolver implicit(Term g, double lower, double upper) {
    return (i, step, w) -> {
      double other = w - step * g.at(i, w);
      double low = Math.min(w, other);
      double high = Math.max(w, other);
      for (double z = low / 2 + high / 2; low < z && z < high; z = low / 2 + high / 2) {
        if (z - w + step * g.at(i, z) > 0) {
          high = z;
        } else {
          low = z;
        }
      }
      return Math.clamp(low, lower, upper);
    };
  }

  private static Resolvent block(int offset, Resolver b) {
    return (double step, Vec in, Vec out) -> {
      for (int i = 0; i < in.size(); i++) {
        out.set(i, b.resolve(offset + i, step, in.get(i)));
      }
    };
  }
}
