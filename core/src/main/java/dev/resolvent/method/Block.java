package dev.resolvent.method;

import dev.resolvent.internal.Separable;
import dev.resolvent.internal.Structure;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Saddle;
import dev.resolvent.prox.Resolvent;
import org.jspecify.annotations.Nullable;

/**
 * The x or the y of a saddle point. Each sees its part of F as the gradient of a convex function:
 * ∇ₓΨ for x, and −∇ᵧΨ for y.
 */
final class Block {
  final long offset;
  final long size;
  final Resolvent resolvent;

  /** The constant of this block's gradient in this block: Lxx or Lyy. */
  final Lipschitz curvature = new Lipschitz();

  private Block(long offset, long size, Resolvent resolvent) {
    this.offset = offset;
    this.size = size;
    this.resolvent = resolvent;
  }

  /** Returns x and y, or throws unless B acts on them apart. */
  static Block[] of(Driver driver, Saddle f, Parameters given) {
    long n = f.primalSize();
    long all = n + f.dualSize();
    Resolvent first = part(driver.resolvent(), all, 0, n, driver.workspace());
    Resolvent second = part(driver.resolvent(), all, n, all, driver.workspace());
    if (first == null || second == null) {
      throw given.refusal(
          "B must act on x and on y apart, as Resolvent.blocks with a first block of "
              + n
              + " does; use peg2 or auto for any other");
    }
    return new Block[] {new Block(0, n, first), new Block(n, all - n, second)};
  }

  /** Returns a bound resolvent's action on a range, or null if it ties the range to the rest. */
  private static @Nullable Resolvent part(
      Resolvent b, long size, long from, long to, Workspace space) {
    if (to - from == size) {
      return b;
    }
    Structure.Product<Resolvent> product = Structure.product(b);
    if (product == null) {
      return Separable.of(b) == null ? null : padded(b, size, from, space);
    }
    long split = product.split();
    if (to <= split) {
      return part(product.first(), split, from, to, space);
    }
    if (from >= split) {
      return part(product.second(), size - split, from - split, to - split, space);
    }
    Resolvent head = part(product.first(), split, from, split, space);
    Resolvent tail = part(product.second(), size - split, 0, to - split, space);
    return head == null || tail == null
        ? null
        : Resolvent.blocks(split - from, head, to - split, tail).bind(space, to - from);
  }

  private static Resolvent padded(Resolvent separable, long size, long from, Workspace space) {
    Vec wholeIn = space.vector(size);
    Vec wholeOut = space.vector(size);
    Resolvent range =
        (step, in, out) -> {
          wholeIn.copyFrom(in, 0, from, in.size());
          separable.resolve(step, wholeIn, wholeOut);
          out.copyFrom(wholeOut, from, 0, out.size());
        };
    return separable.isProjection() ? Resolvent.projection(range) : range;
  }

  /** Copies this block out of a vector of the whole problem. */
  void read(Vec whole, Vec part) {
    part.copyFrom(whole, offset, 0, size);
  }

  /** Copies this block into a vector of the whole problem. */
  void write(Vec part, Vec whole) {
    whole.copyFrom(part, 0, offset, size);
  }

  /**
   * Moves a mean a share of the way to a point. An entry on which they agree stays exactly, so that
   * a mean of points on a bound does not leave the domain.
   */
  static void approach(Vec mean, double share, Vec point, Vec work) {
    if (share >= 1) {
      mean.copyFrom(point);
    } else {
      work.setCombination(1, point, -1, mean);
      mean.setCombination(1, mean, share, work);
    }
  }
}
