package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Svd;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.lang.foreign.Arena;

/**
 * The solutions of Ax = b, written as Vᵀx = d with orthonormal V. That comes from the singular
 * value decomposition of A, once its rows have been brought to one size, so that a row counts as
 * dependent by its direction alone.
 */
final class AffineSet {
  /** Dependent rows may disagree by this fraction of b, which is itself computed as a rule. */
  private static final double AGREEMENT = 1e-10;

  private final Vec b;

  /** What each row is multiplied by; zero for a row of zeros. */
  private final Vec rowFactors;

  // The decomposition, with as many singular values as the rank.
  private final DenseMatrix left;
  private final Vec values;
  private final DenseMatrix basis;

  AffineSet(Matrix a, Vec b, Arena arena) {
    Checks.atLeastOne("the number of rows of A", a.rows());
    Checks.atLeastOne("the number of columns of A", a.columns());
    b.requireSize("b", a.rows());
    a.requireFinite("A");
    this.b = b;
    rowFactors = Vec.allocate(arena, a.rows());
    try (Arena temporary = Arena.ofConfined()) {
      Workspace workspace = Workspace.of(temporary);
      Svd svd = Svd.of(a.rows(), a.columns(), workspace);
      svd.decompose(balanced(a, temporary));
      double noise = Math.max(a.rows(), a.columns()) * Math.ulp(1.0) * svd.values().get(0);
      long rank = 0;
      while (rank < svd.values().size() && svd.values().get(rank) > noise) {
        rank++;
      }
      // A zero matrix keeps one direction of length zero, which constrains nothing.
      long kept = Math.max(rank, 1);
      left = DenseMatrix.allocate(arena, a.rows(), kept);
      values = Entries.filled(Workspace.of(arena), kept, 1);
      basis = DenseMatrix.allocate(arena, kept, a.columns());
      values.copyFrom(svd.values(), 0, 0, rank);
      for (long i = 0; i < a.rows(); i++) {
        left.row(i).copyFrom(svd.left().row(i), 0, 0, rank);
      }
      for (long k = 0; k < rank; k++) {
        basis.row(k).copyFrom(svd.rightTransposed().row(k));
      }
      new Frame(workspace, a.columns()).renew();
    }
  }

  private DenseMatrix balanced(Matrix a, Arena arena) {
    DenseMatrix copy = DenseMatrix.allocate(arena, a.rows(), a.columns());
    a.forEachNonzero(copy::set);
    for (long i = 0; i < a.rows(); i++) {
      Vec row = copy.row(i);
      double largest = Entries.largest(row);
      rowFactors.set(i, largest == 0 ? 0 : Entries.normaliser(largest));
      row.setScaled(rowFactors.get(i), row);
    }
    return copy;
  }

  Prox prox() {
    return Formula.set(
        (workspace, size) -> {
          Frame frame = frame(workspace, size);
          return Rounding.refined(
              (_, _, in, out) -> out.setCombination(1, in, -1, frame.excess(1, in)));
        },
        this::support);
  }

  /** The conjugate is ⟨λ, b⟩ at Aᵀλ, and +∞ elsewhere. */
  private Prox support() {
    return new Formula(
        Formula.FUNCTION,
        (workspace, size) -> {
          Frame frame = frame(workspace, size);
          return (step, _, in, out) -> out.copyFrom(frame.excess(step, in));
        },
        (y, workspace) -> {
          Frame frame = frame(workspace, y.size());
          return Rounding.isNear(y, frame.excess(0, y), y.norm())
              ? frame.coordinates.dot(frame.target)
              : Double.POSITIVE_INFINITY;
        },
        this::prox);
  }

  private Frame frame(Workspace workspace, long size) {
    Checks.dimension("the affine set", basis.columns(), size);
    var frame = new Frame(workspace, size);
    Formula.watch(workspace, frame::renew);
    return frame;
  }

  /** What one solver derives from b, and its scratch space. */
  private final class Frame {
    final Vec target;
    final Vec coordinates;
    private final Vec normal;
    private final Vec scaled;
    private final Vec missed;

    Frame(Workspace workspace, long size) {
      target = workspace.vector(values.size());
      coordinates = workspace.vector(values.size());
      normal = workspace.vector(size);
      scaled = workspace.vector(b.size());
      missed = workspace.vector(b.size());
    }

    void renew() {
      b.requireFinite("b");
      scaled.setWeighted(rowFactors, b);
      left.multiplyTransposed(scaled, target);
      left.multiply(target, missed);
      missed.setCombination(1, scaled, -1, missed);
      for (long k = 0; k < target.size(); k++) {
        target.set(k, target.get(k) / values.get(k));
      }
      if (!Double.isFinite(target.norm())) {
        throw new IllegalArgumentException("the solutions of Ax = b overflow; scale b down");
      }
      double allowed = AGREEMENT * scaled.norm() + BuiltInProx.slack(normal) * target.norm();
      double worst = Entries.largest(missed);
      for (long i = 0; i < b.size(); i++) {
        boolean zeroRow = rowFactors.get(i) == 0;
        if (zeroRow ? b.get(i) != 0 : worst > allowed && Math.abs(missed.get(i)) == worst) {
          throw new IllegalArgumentException(
              "Ax = b has no solution: row %d of A %s b[%d] = %s"
                  .formatted(
                      i,
                      zeroRow ? "is zero, but" : "depends on others, which contradict",
                      i,
                      b.get(i)));
        }
      }
    }

    /** Returns x less its projection on the set, once that is scaled. */
    Vec excess(double scale, Vec x) {
      basis.multiply(x, coordinates);
      coordinates.setCombination(1, coordinates, -scale, target);
      basis.multiplyTransposed(coordinates, normal);
      return normal;
    }
  }
}
