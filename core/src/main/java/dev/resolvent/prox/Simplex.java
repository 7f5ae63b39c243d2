package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.internal.Entropic;
import dev.resolvent.internal.Faces;
import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.Kernel;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** The points without negative entries that have a given sum. */
public final class Simplex extends BuiltInProx {
  private double total;

  Simplex(double total) {
    update(total);
  }

  /** Changes the sum. */
  public void update(double total) {
    this.total = Checks.positive("total", total);
  }

  @Override
  void resolveRange(double step, MemorySegment in, MemorySegment out, long from, long to) {
    project(total, in, out, from, to);
  }

  static void project(double total, MemorySegment in, MemorySegment out, long from, long to) {
    double max = Kernel.MAX.active().level1().max(1, in, from, to);
    Kernel.SIMPLEX.active().prox().simplex(in, max, total, out, from, to);
  }

  /** Returns the level above which the entries of x add up to {@code total}. */
  static double level(Vec x, double total) {
    double max = Entries.max(1, x);
    return max + Kernel.SIMPLEX.active().prox().threshold(x.segment(), max, total, 0, x.size());
  }

  /**
   * Bounds the relative error of a projection's sum: the threshold's enters once for each entry.
   */
  static double sumSlack(Vec x) {
    return slack(x) * (1 + Math.sqrt((double) x.size()));
  }

  @Override
  Faces faces() {
    return new Faces() {
      @Override
      public boolean isFree(Vec x, int index) {
        return x.get(index) > 0;
      }

      @Override
      public boolean keepsSum() {
        return true;
      }
    };
  }

  @Override
  @Nullable Entropic entropic(long size) {
    return total == 1 ? new Weights(size) : null;
  }

  /** The unit simplex under the entropy. */
  private final class Weights implements Entropic {
    private final long order;

    Weights(long order) {
      this.order = order;
    }

    @Override
    public long order() {
      return order;
    }

    @Override
    public double softmax(Vec logits, Vec out) {
      if (total != 1) {
        throw new IllegalStateException(
            "a method with the entropy needs the total to stay 1, but it is " + total);
      }
      double max = Entries.max(1, logits);
      out.fill(max);
      out.setCombination(1, logits, -1, out);
      out.setExp(out);
      double sum = out.sum();
      out.setScaled(1 / sum, out);
      return max + Math.log(sum);
    }

    @Override
    public void shift(double amount, Vec logits) {
      for (long i = 0; i < order; i++) {
        logits.set(i, logits.get(i) + amount);
      }
    }
  }

  @Override
  public boolean isProjection() {
    return true;
  }

  @Override
  public Prox conjugate() {
    return Conjugates.ofSimplex(this, () -> total);
  }

  @Override
  public double value(Vec x) {
    return indicator(
        Kernel.MAX.active().level1().max(-1, x.segment(), 0, x.size()) <= 0
            && Math.abs(x.sum() - total) <= total * sumSlack(x));
  }
}
