package dev.resolvent.prox;

import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.Kernel;

/** One disc for each pair (xᵢ, xᵢ₊ₙ), and its conjugate: the sum of the pairs' norms. */
final class Discs {
  private Discs() {}

  static Prox of(double radius) {
    return new Formula(
        Formula.SET,
        (_, size) -> {
          long pairs = pairs(size);
          return (_, _, in, out) ->
              Kernel.DISCS
                  .active()
                  .image()
                  .discs(in.segment(), pairs, radius, out.segment(), 0, pairs);
        },
        (x, _) -> {
          long pairs = pairs(x.size());
          boolean inside = true;
          for (long i = 0; i < pairs; i++) {
            inside &= norm(x, i, pairs) <= radius * (1 + 4 * Math.ulp(1.0));
          }
          return BuiltInProx.indicator(inside);
        },
        () -> conjugate(radius));
  }

  private static Prox conjugate(double weight) {
    return new Formula(
        Formula.FUNCTION,
        (_, size) -> {
          long pairs = pairs(size);
          return (step, _, in, out) -> {
            for (long i = 0; i < pairs; i++) {
              double norm = norm(in, i, pairs);
              scale(norm <= step * weight ? 0 : 1 - step * weight / norm, in, i, pairs, out);
            }
          };
        },
        (y, _) -> {
          long pairs = pairs(y.size());
          double sum = 0;
          for (long i = 0; i < pairs; i++) {
            sum += norm(y, i, pairs);
          }
          return weight * sum;
        },
        () -> of(weight));
  }

  private static long pairs(long size) {
    if (size % 2 != 0) {
      throw new IllegalArgumentException(
          "the discs need an even number of variables, but are given " + size);
    }
    return size / 2;
  }

  private static double norm(Vec x, long i, long pairs) {
    double a = x.get(i);
    double b = x.get(i + pairs);
    double scale = Entries.normaliser(Math.max(Math.abs(a), Math.abs(b)));
    return Math.sqrt(a * scale * (a * scale) + b * scale * (b * scale)) / scale;
  }

  private static void scale(double factor, Vec in, long i, long pairs, Vec out) {
    out.set(i, factor * in.get(i));
    out.set(i + pairs, factor * in.get(i + pairs));
  }
}
