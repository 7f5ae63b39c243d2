package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.internal.Entropic;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.MatrixProducts;
import dev.resolvent.offheap.SymmetricEigen;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A function of a symmetric matrix's eigenvalues, whose prox acts on those alone. */
record OfEigenvalues(long order, Prox ofValues) {
  static Prox cone(long order) {
    return new OfEigenvalues(order, Prox.orthant()).prox();
  }

  static Prox spectraplex(long order) {
    return new OfEigenvalues(order, Prox.simplex(1)).prox();
  }

  static Prox negativeLogDet(long order) {
    return new OfEigenvalues(order, Prox.logBarrier()).prox();
  }

  private Prox prox() {
    Formula.Binder binder = (workspace, size) -> new Bound(workspace, size, order, ofValues);
    Supplier<Prox> dual = this::conjugate;
    return ofValues.isProjection()
        ? Formula.set(binder, dual)
        : new Formula(Formula.FUNCTION, binder, (x, w) -> value(ofValues, x, w), dual);
  }

  private Prox conjugate() {
    Formula moreau = (Formula) Moreau.conjugate(prox(), this::prox);
    return new Formula(
        Formula.FUNCTION,
        (workspace, size) -> Action.costly(moreau.binder().bind(workspace, size)),
        (y, workspace) -> value(ofValues.conjugate(), y, workspace),
        this::prox);
  }

  private double value(Prox function, Vec x, Workspace workspace) {
    var bound = new Bound(workspace, x.size(), order, ofValues);
    return bound.decompose(x)
        ? Rounding.valueNear(function, bound.eigen.values(), x.norm(), workspace)
        : Double.NaN;
  }

  private static final class Bound implements Action, Entropic {
    private final long order;
    private final boolean isSimplex;
    private final SymmetricEigen eigen;
    private final MatrixProducts products;
    private final DenseMatrix result;
    private final Action onValues;
    private final Vec[] vectors;
    private final Vec[] rows;

    Bound(Workspace workspace, long size, long order, Prox ofValues) {
      Checks.dimension("a matrix of order " + order, order * order, size);
      this.order = order;
      isSimplex = ofValues instanceof Simplex;
      eigen = SymmetricEigen.of(order, workspace);
      products = MatrixProducts.of(workspace);
      result = DenseMatrix.allocate(workspace.arena(), order, order);
      onValues = Action.of(ofValues, workspace, order);
      vectors = new Vec[(int) order];
      rows = new Vec[(int) order];
      for (int i = 0; i < order; i++) {
        vectors[i] = eigen.vectors().row(i);
        rows[i] = result.row(i);
      }
    }

    boolean decompose(Vec in) {
      if (!Double.isFinite(in.norm())) {
        return false;
      }
      for (long i = 0; i < order; i++) {
        for (long j = i; j < order; j++) {
          result.set(i, j, 0.5 * in.get(i * order + j) + 0.5 * in.get(j * order + i));
        }
      }
      eigen.decompose(result);
      return true;
    }

    private void rebuild(Vec out) {
      for (int i = 0; i < order; i++) {
        vectors[i].setScaled(Math.sqrt(eigen.values().get(i)), vectors[i]);
      }
      products.gram(1, eigen.vectors(), MatrixProducts.Form.TRANSPOSED, 0, result);
      for (int i = 0; i < order; i++) {
        out.copyFrom(rows[i], 0, i * order, order);
      }
    }

    @Override
    public void apply(double step, @Nullable Vec metric, Vec in, Vec out) {
      if (decompose(in)) {
        onValues.apply(step, null, eigen.values(), eigen.values());
        rebuild(out);
      } else {
        out.fill(Double.NaN);
      }
    }

    @Override
    public boolean isCostly() {
      return true;
    }

    @Override
    public @Nullable Entropic entropic() {
      return isSimplex ? this : null;
    }

    @Override
    public long order() {
      return order;
    }

    @Override
    public double softmax(Vec logits, Vec out) {
      if (!decompose(logits)) {
        out.fill(Double.NaN);
        return Double.NaN;
      }
      Vec values = eigen.values();
      double top = values.get(order - 1);
      for (long i = 0; i < order; i++) {
        values.set(i, values.get(i) - top);
      }
      values.setExp(values);
      double sum = values.sum();
      values.setScaled(1 / sum, values);
      rebuild(out);
      return top + Math.log(sum);
    }

    @Override
    public void shift(double amount, Vec logits) {
      for (long at = 0; at < logits.size(); at += order + 1) {
        logits.set(at, logits.get(at) + amount);
      }
    }
  }
}
