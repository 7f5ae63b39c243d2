package dev.resolvent.problem;

import dev.resolvent.offheap.Cholesky;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Workspace;
import java.lang.foreign.Arena;
import java.math.BigDecimal;
import java.util.function.IntFunction;

/**
 * Checks a matrix that is said to be a covariance. It allows for the rounding of printing it, with
 * a fixed number either of decimals or of digits, which it reads from the entries. Errors are taken
 * relative to the two variables' standard deviations.
 */
final class PrintedCovariance {
  /** The matrix may have been computed in single precision. */
  private static final double LEAST_ERROR = 1e-6;

  /** Correlations with two decimals. Numbers that are rounder than that are taken as meant. */
  private static final double MOST_ERROR = 5e-3;

  /** Printing rounds mirrored entries alike but for ties, so more than this is a mistake. */
  private static final double MOST_ASYMMETRY = 1.5e-3;

  /** With so many digits, printing loses less than the least error. */
  private static final int ENOUGH_DIGITS = 10;

  private final DenseMatrix s;
  private final IntFunction<String> names;
  private final double[] deviations;
  private int decimals = Integer.MIN_VALUE;
  private int digits;

  private PrintedCovariance(DenseMatrix s, IntFunction<String> names) {
    this.s = s;
    this.names = names;
    deviations = new double[(int) s.rows()];
  }

  /** Writes the symmetric part of a matrix that passes, and returns the standard deviations. */
  static double[] copy(Matrix given, DenseMatrix s, IntFunction<String> names) {
    if (given.rows() != given.columns()) {
      throw new IllegalArgumentException(
          "a covariance must be square, but this is %d by %d"
              .formatted(given.rows(), given.columns()));
    }
    given.requireFinite("the covariance");
    given.forEachNonzero(s::set);
    var printed = new PrintedCovariance(s, names);
    given.forEachNonzero((_, _, value) -> printed.countDigits(value));
    printed.takeDeviations();
    printed.requireSemidefinite(printed.symmetrise());
    return printed.deviations;
  }

  private void countDigits(double value) {
    if (digits < ENOUGH_DIGITS) {
      BigDecimal shortest = BigDecimal.valueOf(value).stripTrailingZeros();
      decimals = Math.max(decimals, shortest.scale());
      digits = Math.max(digits, shortest.precision());
    }
  }

  private void takeDeviations() {
    for (int i = 0; i < deviations.length; i++) {
      if (s.get(i, i) < 0) {
        throw notSemidefinite("the variance of " + names.apply(i) + " is " + s.get(i, i));
      }
      deviations[i] = Math.sqrt(s.get(i, i));
    }
  }

  /** Returns the sum of the squared errors in each row. */
  private double[] symmetrise() {
    double[] squares = new double[deviations.length];
    for (int i = 0; i < deviations.length; i++) {
      for (int j = i; j < deviations.length; j++) {
        double above = s.get(i, j);
        double below = s.get(j, i);
        double unit = deviations[i] * deviations[j];
        double error = error(Math.max(Math.abs(above), Math.abs(below)), unit);
        if (Math.abs(above - below) > Math.min(3 * error, MOST_ASYMMETRY) * unit) {
          throw new IllegalArgumentException(
              "the covariance is not symmetric: %s is %s, but %s is %s"
                  .formatted(place(i, j), above, place(j, i), below));
        }
        double mean = above == below ? above : above / 2 + below / 2;
        if (Math.abs(mean) > (1 + 4 * error) * unit) {
          throw notSemidefinite(
              "%s is %s, which exceeds the product of the two standard deviations"
                  .formatted(place(i, j), mean));
        }
        s.set(i, j, mean);
        s.set(j, i, mean);
        squares[i] += error * error;
        squares[j] += j > i ? error * error : 0;
      }
    }
    return squares;
  }

  /** Returns the most that rounding has moved an entry of this size, as a share of the unit. */
  private double error(double size, double unit) {
    if (digits >= ENOUGH_DIGITS || unit == 0) {
      return LEAST_ERROR;
    }
    double place = Math.max(-decimals, Math.floor(Math.log10(size)) + 1 - digits);
    return Math.clamp(Math.pow(10, place) / 2 / unit, LEAST_ERROR, MOST_ERROR);
  }

  /** Independent errors move an eigenvalue by little more than the norm of a row of them. */
  private void requireSemidefinite(double[] squares) {
    int n = deviations.length;
    try (Arena arena = Arena.ofConfined()) {
      Cholesky cholesky = Cholesky.of(n, Workspace.of(arena));
      DenseMatrix shifted = cholesky.upper();
      for (int i = 0; i < n; i++) {
        shifted.set(i, i, 1 + 2 * Math.sqrt(squares[i]));
        for (int j = i + 1; j < n; j++) {
          shifted.set(i, j, s.get(i, j) == 0 ? 0 : s.get(i, j) / deviations[i] / deviations[j]);
        }
      }
      if (!cholesky.factor(shifted)) {
        throw notSemidefinite(
            "a combination of %s and the variables before it has a negative variance"
                .formatted(names.apply((int) cholesky.definiteOrder())));
      }
    }
  }

  private String place(int row, int column) {
    return "(" + names.apply(row) + ", " + names.apply(column) + ")";
  }

  private static IllegalArgumentException notSemidefinite(String cause) {
    return new IllegalArgumentException("the covariance is not positive semidefinite: " + cause);
  }
}
