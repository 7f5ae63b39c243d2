package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.util.Arrays;
import java.util.Objects;

/** Any number of resolvents side by side, as a balanced tree of {@link Blocks}. */
class Product implements Resolvent {
  /** Where each block begins, and last the dimension. */
  final long[] starts;

  private final Resolvent tree;

  Product(long[] sizes, Resolvent[] blocks) {
    if (sizes.length != blocks.length) {
      throw new IllegalArgumentException(
          "there are " + sizes.length + " sizes for " + blocks.length + " blocks");
    }
    starts = starts(sizes);
    tree = tree(starts, blocks, 0, blocks.length);
  }

  /** Checks the sizes of consecutive ranges, and returns 0 and their running sums. */
  static long[] starts(long[] sizes) {
    Checks.atLeastOne("the number of sizes", sizes.length);
    long[] starts = new long[sizes.length + 1];
    for (int i = 0; i < sizes.length; i++) {
      starts[i + 1] = starts[i] + Checks.atLeastOne("sizes[" + i + "]", sizes[i]);
      if (starts[i + 1] < 0) {
        throw new IllegalArgumentException("the sum overflows at sizes[" + i + "] = " + sizes[i]);
      }
    }
    return starts;
  }

  private static Resolvent tree(long[] starts, Resolvent[] blocks, int from, int to) {
    if (to - from == 1) {
      return Objects.requireNonNull(blocks[from], () -> "blocks[" + from + "]");
    }
    int middle = (from + to) >>> 1;
    return new Blocks(
        starts[middle] - starts[from],
        tree(starts, blocks, from, middle),
        starts[to] - starts[middle],
        tree(starts, blocks, middle, to));
  }

  final void requireDimension(long dimension) {
    Checks.dimension("the product of resolvents", starts[starts.length - 1], dimension);
  }

  @Override
  public void resolve(double step, Vec in, Vec out) {
    requireDimension(in.size());
    tree.resolve(step, in, out);
  }

  @Override
  public Resolvent bind(Workspace workspace, long dimension) {
    requireDimension(dimension);
    return tree.bind(workspace, dimension);
  }

  @Override
  public boolean isProjection() {
    return tree.isProjection();
  }

  /** The sum of functions of the blocks. */
  static final class OfProxes extends Product implements Prox {
    private final long[] sizes;
    private final Prox[] blocks;

    OfProxes(long[] sizes, Prox[] blocks) {
      super(sizes, blocks);
      this.sizes = sizes.clone();
      this.blocks = blocks.clone();
    }

    @Override
    public double value(Vec x) {
      requireDimension(x.size());
      double sum = 0;
      for (int i = 0; i < blocks.length; i++) {
        sum += blocks[i].value(x.slice(starts[i], sizes[i]));
      }
      return sum;
    }

    @Override
    public Prox conjugate() {
      return new OfProxes(sizes, Arrays.stream(blocks).map(Prox::conjugate).toArray(Prox[]::new));
    }
  }
}
