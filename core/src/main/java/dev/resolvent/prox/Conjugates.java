package dev.resolvent.prox;

import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.Kernel;
import java.lang.foreign.MemorySegment;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** The conjugates of the proxes that have an {@code update}, which they follow. */
final class Conjugates {
  private Conjugates() {}

  /** A number for each coordinate: a vector, or else one value for all. */
  record Parameter(@Nullable Vec each, DoubleSupplier common) {
    static Parameter of(Vec each) {
      return new Parameter(each, () -> Double.NaN);
    }

    static Parameter of(DoubleSupplier common) {
      return new Parameter(null, common);
    }

    double get(long index) {
      return each == null ? common.getAsDouble() : each.get(index);
    }

    /** Returns it as an operand of {@link EntrywiseKernels}, with room for a constant. */
    MemorySegment operand(Vec room) {
      if (each != null) {
        return each.segment();
      }
      room.fill(common.getAsDouble());
      return room.segment();
    }
  }

  /** Returns Σ max(lowerᵢ·yᵢ, upperᵢ·yᵢ), which is a set if the box is a cone. */
  static Prox ofBox(BuiltInProx box, Parameter lower, Parameter upper, BooleanSupplier isCone) {
    return new Formula(
        isCone,
        (workspace, size) -> {
          box.bind(workspace, size);
          Vec ones = Entries.ones(workspace);
          Vec low = Entries.ones(workspace);
          Vec high = Entries.ones(workspace);
          return Action.separable(
              (step, metric, in, out) ->
                  Kernel.SUPPORT
                      .active()
                      .entrywise()
                      .support(
                          in.segment(),
                          step,
                          Entries.metric(metric, ones),
                          lower.operand(low),
                          upper.operand(high),
                          out.segment(),
                          0,
                          size));
        },
        (y, _) -> {
          box.requireDimension(y.size());
          double sum = 0;
          for (long i = 0; i < y.size(); i++) {
            double v = y.get(i);
            sum += v == 0 ? 0 : v * (v > 0 ? upper : lower).get(i);
          }
          return sum;
        },
        () -> box);
  }

  /** Returns Σ max(|yᵢ| − l1ᵢ, 0)²/(2·l2ᵢ), which is a box if l2 is zero. */
  static Prox ofNet(BuiltInProx net, Parameter l1, Parameter l2, BooleanSupplier isNorm) {
    return new Formula(
        isNorm,
        (workspace, size) -> {
          net.bind(workspace, size);
          Vec ones = Entries.ones(workspace);
          Vec cut = Entries.ones(workspace);
          Vec ridge = Entries.ones(workspace);
          return Action.separable(
              (step, metric, in, out) ->
                  Kernel.NET_CONJUGATE
                      .active()
                      .entrywise()
                      .netConjugate(
                          in.segment(),
                          step,
                          Entries.metric(metric, ones),
                          l1.operand(cut),
                          l2.operand(ridge),
                          out.segment(),
                          0,
                          size));
        },
        (y, _) -> {
          net.requireDimension(y.size());
          double sum = 0;
          for (long i = 0; i < y.size(); i++) {
            double excess = Math.abs(y.get(i)) - l1.get(i);
            sum += excess <= 0 ? 0 : excess / Math.abs(2 * l2.get(i)) * excess;
          }
          return sum;
        },
        () -> net);
  }

  /** Returns radius·‖y‖. */
  static Prox ofBall(Prox ball, DoubleSupplier radius) {
    return new Formula(
        Formula.FUNCTION,
        (_, size) ->
            (step, _, in, out) ->
                Ball.shrink(step * radius.getAsDouble(), in.segment(), out.segment(), 0, size),
        (y, _) -> radius.getAsDouble() * y.norm(),
        () -> ball);
  }

  /** Returns total·max yᵢ. Its prox cuts step·total off the top. */
  static Prox ofSimplex(Prox simplex, DoubleSupplier total) {
    return new Formula(
        Formula.FUNCTION,
        (_, _) ->
            (step, _, in, out) ->
                Entries.clamp(
                    in,
                    Double.NEGATIVE_INFINITY,
                    Simplex.level(in, step * total.getAsDouble()),
                    out),
        (y, _) -> total.getAsDouble() * Entries.max(1, y),
        () -> simplex);
  }
}
