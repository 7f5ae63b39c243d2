package dev.resolvent.io;

import dev.resolvent.prox.Cone;
import java.util.List;

/** The set in which a run of variables or rows of a conic file must lie. */
sealed interface Domain {
  int size();

  /** Each member lies between two bounds, which are 0 or infinite. */
  record Linear(int size, double lower, double upper) implements Domain {
    static Linear nonnegative(int size) {
      return new Linear(size, 0, Double.POSITIVE_INFINITY);
    }
  }

  /** One of the library's cones, with its members in the same order or in reverse. */
  record Plain(int size, Cone cone, boolean reversed) implements Domain {}

  /** The lower triangle, by columns, of a positive semidefinite matrix. */
  record Semidefinite(int size, int order) implements Domain {}

  /**
   * A weighted geometric mean of the first members bounds the norm of the rest; or the dual cone.
   *
   * @param shares of each weight but the last, its share of the sum of it and those after it
   */
  record Power(int size, List<Double> shares, boolean dual) implements Domain {}
}
