package dev.resolvent.offheap;

import static dev.resolvent.offheap.Decompositions.strided;

import dev.resolvent.offheap.blas.Lapack;
import dev.resolvent.offheap.blas.Strided;
import dev.resolvent.simd.DenseRows;

/**
 * Leading eigenpairs from LAPACK: a few more than expected by {@code dsyevr} or, if that is dearer
 * or they do not reach the cut, all of them. LAPACK counts from the lowest, so it is given −A.
 */
final class DirectEigen {
  private final int order;
  private final SymmetricEigen whole;
  private final DenseRows room;
  private final Lapack.Selection selection;
  private final EigenCosts costs;

  /** Puts the vectors in those of {@code whole}, and works in a matrix of their shape. */
  DirectEigen(SymmetricEigen whole, DenseMatrix room, EigenCosts costs, Workspace workspace) {
    order = (int) room.rows();
    this.whole = whole;
    this.room = room.storage();
    this.costs = costs;
    Lapack library = workspace.engine().blas().lapackFor(Blas.Routine.EIGEN, order, order);
    Strided all = strided(whole.vectors());
    var half = new Strided(all.entries(), Math.ceilDiv(order, 2), order, all.stride());
    selection =
        (library == null ? Lapack.java() : library)
            .lowestEigen(strided(room), strided(whole.values()), half, workspace.arena());
  }

  /** Finds the pairs of an upper triangle, and returns how many vectors it has: those, or more. */
  int find(DenseRows matrix, int expected, Pairs pairs) {
    int wanted = expected + 3 + expected / 4;
    if (2 * wanted <= order && costs.selection(wanted) < costs.whole(order)) {
      Scratch.scale(-1, matrix, room);
      if (selection.run(wanted) && offer(wanted, pairs) < wanted) {
        return wanted;
      }
    }
    Scratch.scale(-1, matrix, pairs.vectors);
    whole.decompose(whole.vectors());
    offer(order, pairs);
    return order;
  }

  private int offer(int available, Pairs pairs) {
    pairs.count = 0;
    boolean taken = true;
    while (taken && pairs.count < available) {
      taken = pairs.offer(0 - whole.values().get(pairs.count));
    }
    return pairs.count;
  }
}
