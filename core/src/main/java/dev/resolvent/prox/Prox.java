package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;

/**
 * The resolvent of a convex function P, which also knows P's value. For a set, P is 0 on it and +∞
 * off it.
 *
 * <p>The built-in ones are exact, may be shared between threads, and accept the same vector as
 * input and output. Once {@linkplain #bind bound}, as a solver does, they allocate nothing; {@link
 * #value} and an unbound {@link #resolve} may take temporary space. An input with a NaN gives an
 * output with one.
 *
 * <p>Vectors given to them are read in place. They may be changed between solves, and are checked
 * again before each. Numbers are fixed, unless the prox has an {@code update}, which is checked
 * like its first input; call it only while no solver is using the prox. What the calculus makes of
 * a prox follows its changes.
 */
public interface Prox extends Resolvent {

  /** Returns P(x). A set accepts points that miss it by rounding alone, such as its projections. */
  double value(Vec x);

  // The calculus.

  /**
   * Returns the conjugate P*(y) = sup ⟨y, x⟩ − P(x). Those of the built-in proxes, and of all that
   * the calculus makes of them, know their values.
   *
   * <p>For a prox of your own this resolves by Moreau's identity, which calls yours with 1/step at
   * in/step and is exact to the rounding of the input. Its {@code value} throws an {@link
   * UnsupportedOperationException}: override this method to supply one.
   */
  default Prox conjugate() {
    return Moreau.conjugate(this, () -> this);
  }

  /** Returns factor·P(x), for a positive factor. */
  default Prox scale(double factor) {
    boolean invertible = factor >= Double.MIN_NORMAL && factor <= Double.MAX_VALUE;
    return Calculus.scale(
        this,
        Checks.require(invertible, "factor", "positive, finite and not subnormal", factor),
        1);
  }

  /** Returns P(x − centre). */
  default Prox translate(Vec centre) {
    return Calculus.translate(this, centre, "centre");
  }

  /** Returns P(x) + ⟨slope, x⟩. */
  default Prox tilt(Vec slope) {
    return Calculus.tilt(this, slope, "slope");
  }

  /** Returns P(x) + (weight/2)·‖x‖². */
  default Prox plusQuadratic(double weight) {
    return Checks.nonNegative("weight", weight) == 0 ? this : Calculus.plusQuadratic(this, weight);
  }

  /** Returns Σ Pₖ(xₖ), over consecutive blocks of the given sizes. */
  static Prox blocks(long[] sizes, Prox... blocks) {
    return new Product.OfProxes(sizes, blocks);
  }

  // Sets. One that is empty is refused.

  /** Returns P = 0: no constraint. */
  static Prox free() {
    return new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Returns the set x ≥ 0. */
  static Prox orthant() {
    return new Interval(0, Double.POSITIVE_INFINITY);
  }

  /** Returns the set lower ≤ xᵢ ≤ upper. A bound may be infinite. */
  static Interval box(double lower, double upper) {
    return new Interval(lower, upper);
  }

  /** Returns the set lowerᵢ ≤ xᵢ ≤ upperᵢ. A bound may be infinite. */
  static Box box(Vec lower, Vec upper) {
    return new Box(lower, upper);
  }

  /** Returns the set ⟨normal, x⟩ ≤ offset. */
  static Prox halfspace(Vec normal, double offset) {
    return new Plane(normal, offset, true).prox();
  }

  /** Returns the set ⟨normal, x⟩ = offset. */
  static Prox hyperplane(Vec normal, double offset) {
    return new Plane(normal, offset, false).prox();
  }

  /**
   * Returns the set Ax = b. Rows may depend on each other if b agrees, to 1e-10 of its size. A is
   * decomposed now, as a dense matrix, so later changes to it are not seen; those to b are.
   *
   * @param arena holds the factors: (rows + columns)·rank doubles
   */
  static Prox affine(Matrix a, Vec b, Arena arena) {
    return new AffineSet(a, b, arena).prox();
  }

  /** Returns the set lower ≤ x ≤ upper, ⟨normal, x⟩ = offset. A bound may be infinite. */
  static Prox cutBox(Vec lower, Vec upper, Vec normal, double offset) {
    return CutBox.of(lower, upper, normal, offset);
  }

  /** Returns the set ‖x‖₁ ≤ radius. */
  static Prox l1Ball(double radius) {
    return L1Ball.of(Checks.nonNegative("radius", radius));
  }

  /** Returns the set |xᵢ| ≤ radius. */
  static Prox linfBall(double radius) {
    return new Interval(0 - Checks.nonNegative("radius", radius), radius);
  }

  /** Returns the set ‖x‖ ≤ radius, in the Euclidean norm. */
  static Ball ball(double radius) {
    return new Ball(radius);
  }

  /**
   * Returns the set x ≥ 0, Σx = total. An input of −∞ projects to 0; one of +∞ or NaN has no
   * projection, and gives NaN throughout.
   */
  static Simplex simplex(double total) {
    return new Simplex(total);
  }

  /** Returns the set 0 ≤ xᵢ ≤ cap, Σx = total. Too few entries are refused when they are met. */
  static Prox cappedSimplex(double total, double cap) {
    return Deferred.cappedSimplex(total, cap);
  }

  /** Returns the set ‖(x₁, x₂, …)‖ ≤ x₀. */
  static Prox secondOrderCone() {
    return new SecondOrderCone();
  }

  /** Returns the set x₀ ≤ x₁ ≤ …. */
  static Prox isotonicCone() {
    return Isotonic.cone();
  }

  /**
   * Returns the set in which each pair (xᵢ, xᵢ₊ₙ) of 2n entries has a norm of at most the radius.
   * Its conjugate is the radius times the sum of those norms, as in isotropic total variation.
   */
  static Prox discs(double radius) {
    return Discs.of(Checks.nonNegative("radius", radius));
  }

  // Functions. A weight is finite, and not negative.

  /** Returns weight·‖x‖₁. */
  static ElasticNet l1(double weight) {
    return new ElasticNet(weight, 0);
  }

  /** Returns Σ weightsᵢ·|xᵢ|. */
  static Prox l1(Vec weights) {
    return Deferred.weightedL1(weights);
  }

  /** Returns weight·‖x‖, in the Euclidean norm. */
  static Prox l2(double weight) {
    return new Ball(Checks.nonNegative("weight", weight)).conjugate();
  }

  /** Returns (weight/2)·‖x‖². */
  static Prox squaredL2(double weight) {
    return new ElasticNet(0, Checks.nonNegative("weight", weight));
  }

  /** Returns weight·max |xᵢ|. */
  static Prox linf(double weight) {
    return L1Ball.of(Checks.nonNegative("weight", weight)).conjugate();
  }

  /** Returns l1·‖x‖₁ + (l2/2)·‖x‖². */
  static ElasticNet elasticNet(double l1, double l2) {
    return new ElasticNet(l1, l2);
  }

  /** Returns Σ l1ᵢ·|xᵢ| + (l2ᵢ/2)·xᵢ². */
  static WeightedElasticNet elasticNet(Vec l1, Vec l2) {
    return new WeightedElasticNet(l1, l2);
  }

  /** Returns Σ weightsₖ·‖xₖ‖, over consecutive groups of the given sizes. */
  static Prox groupLasso(long[] sizes, Vec weights) {
    return sparseGroupLasso(0, sizes, weights);
  }

  /** Returns l1·‖x‖₁ + Σ weightsₖ·‖xₖ‖, over consecutive groups of the given sizes. */
  static Prox sparseGroupLasso(double l1, long[] sizes, Vec weights) {
    return new GroupLasso(l1, sizes, weights).prox();
  }

  /** Returns SLOPE: Σ weightsₖ times the k-th largest |xᵢ|. The weights must not rise. */
  static Prox slope(Vec weights) {
    return Slope.of(weights);
  }

  /** Returns weight·Σ |xᵢ₊₁ − xᵢ|. */
  static Prox totalVariation(double weight) {
    return TotalVariation.of(Checks.nonNegative("weight", weight));
  }

  /** Returns Σ h(xᵢ), where h(t) is t²/2 up to |t| = threshold, and goes on straight. */
  static Prox huber(double threshold) {
    return linfBall(Checks.positive("threshold", threshold)).plusQuadratic(1).conjugate();
  }

  /** Returns weight·Σ max(0, 1 − xᵢ). */
  static Prox hinge(double weight) {
    return Deferred.hinge(weight);
  }

  /** Returns weight·Σ max(q·xᵢ, (q − 1)·xᵢ), for a quantile q from 0 to 1. */
  static Prox pinball(double quantile, double weight) {
    Checks.require(quantile >= 0 && quantile <= 1, "quantile", "between 0 and 1", quantile);
    Checks.nonNegative("weight", weight);
    return new Interval(weight * (quantile - 1), weight * quantile).conjugate();
  }

  /** Returns −Σ ln xᵢ, on x > 0. */
  static Prox logBarrier() {
    return LogBarrier.of(1);
  }

  /** Returns Σ xᵢ·ln xᵢ, on x ≥ 0: the entropy with the sign that makes it convex. */
  static Prox entropy() {
    return Entropy.of();
  }

  /** Returns the largest xᵢ. */
  static Prox max() {
    return new Simplex(1).conjugate();
  }

  /** Returns the Euclidean distance to a set, which must be {@linkplain #isProjection one}. */
  static Prox distance(Resolvent set) {
    return Distance.to(set);
  }

  // Matrices, stored whole and by rows. An entry that is not finite gives NaN throughout.

  /** Returns the set of the symmetric matrices of an order that have no negative eigenvalue. */
  static Prox semidefiniteCone(long order) {
    return SemidefiniteCone.of(new Square(order));
  }

  /** Returns the set of the positive semidefinite matrices of an order whose trace is 1. */
  static Prox spectraplex(long order) {
    return Spectraplex.of(new Square(order));
  }

  /** Returns −ln det X, on the symmetric positive definite matrices of an order. */
  static Prox negativeLogDet(long order) {
    return LogDet.of(new Square(order));
  }

  /** Returns the weight times the sum of a matrix's singular values. */
  static Prox nuclearNorm(long rows, long columns, double weight) {
    return spectralBall(rows, columns, Checks.nonNegative("weight", weight)).conjugate();
  }

  /** Returns the set of the matrices that have no singular value above the radius. */
  static Prox spectralBall(long rows, long columns, double radius) {
    return new OfSingularValues(
            Checks.atLeastOne("rows", rows),
            Checks.atLeastOne("columns", columns),
            Checks.nonNegative("radius", radius))
        .ball();
  }
}
