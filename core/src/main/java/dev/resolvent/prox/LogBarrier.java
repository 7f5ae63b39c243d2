package dev.resolvent.prox;

import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.Kernel;

/** −Σ ln xᵢ, and its conjugate −Σ (1 + ln(−yᵢ)), which has the mirror image of its prox. */
final class LogBarrier {
  private LogBarrier() {}

  /** Returns the barrier for the sign 1, and its conjugate for −1. */
  static Prox of(double sign) {
    return new Formula(
        Formula.FUNCTION,
        (workspace, size) -> {
          Vec ones = Entries.ones(workspace);
          return Action.separable(
              (step, metric, in, out) ->
                  Kernel.BARRIER
                      .active()
                      .entrywise()
                      .barrier(
                          in.segment(),
                          step,
                          Entries.metric(metric, ones),
                          sign,
                          out.segment(),
                          0,
                          size));
        },
        (x, _) -> {
          double sum = sign > 0 ? 0 : (double) -x.size();
          for (long i = 0; i < x.size(); i++) {
            sum -= StrictMath.log(Math.max(sign * x.get(i), 0));
          }
          return sum;
        },
        () -> of(-sign));
  }
}
