package dev.resolvent.operator;

/** An operator written over plain arrays, at the price of two copies an evaluation. */
@FunctionalInterface
public interface ArrayOperator {
  /** Writes F(x) to {@code out}, which holds zeros on entry. It must not keep either array. */
  void apply(double[] x, double[] out);
}
