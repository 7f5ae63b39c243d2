package dev.resolvent.solver;

import static dev.resolvent.solver.Probe.dot;
import static dev.resolvent.solver.Probe.isFinite;
import static dev.resolvent.solver.Probe.largest;
import static dev.resolvent.solver.Probe.plus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Short steps dⱼ from one point x that stay in dom B. The matrix ⟨dᵢ, F(x + dⱼ) − F(x)⟩ is F's
 * Jacobian on their span, and its symmetric part is indefinite where F is not monotone.
 */
final class Secants {
  private static final int MOST_COORDINATES = 1000;
  private static final int MOST_KRYLOV_STEPS = 50;

  /** Limits the count of steps times the dimension. */
  private static final long MOST_ENTRIES = 10_000_000;

  /** Limits the products that form the matrix. Steps on a simplex, say, are dense. */
  private static final long MOST_PRODUCTS = 200_000_000;

  /** The smallest negative curvature sought is 10 to the minus this, of the matrix's entries. */
  private static final int DIGITS = 13;

  private final Probe probe;
  private final double[] x;
  private final double[] value;
  private final List<int[]> places = new ArrayList<>();
  private final List<double[]> steps = new ArrayList<>();
  private long nonzeros;

  private Secants(Probe probe, double[] x) {
    this.probe = probe;
    this.x = x;
    value = probe.apply(x);
  }

  /** Steps along every coordinate or, if they are too many, along a random run of them. */
  static Secants ofCoordinates(Probe probe, double[] x, double length) {
    var secants = new Secants(probe, x);
    int n = x.length;
    int first = probe.random.nextInt(n);
    for (int k = 0; k < Math.min(n, MOST_COORDINATES) && secants.hasRoom(); k++) {
      int i = (first + k) % n;
      double[] direction = new double[n];
      direction[i] = length + 1e-9 * Math.abs(x[i]);
      secants.add(direction);
    }
    return secants;
  }

  /**
   * Steps along Arnoldi's vectors, which find an outlying eigenvalue in any dimension. There are
   * none where the coordinates are sure to span the space.
   */
  static Secants ofKrylovSpace(Probe probe, double[] x, double length) {
    var secants = new Secants(probe, x);
    if (Math.pow(x.length, 3) < MOST_PRODUCTS) {
      return secants;
    }
    List<double[]> basis = new ArrayList<>();
    double[] next = probe.random.doubles(x.length, -1, 1).toArray();
    while (basis.size() < MOST_KRYLOV_STEPS && secants.hasRoom()) {
      for (double[] earlier : basis) {
        next = plus(next, -dot(next, earlier) / dot(earlier, earlier), earlier);
      }
      double factor = (length + 1e-9 * largest(x)) / largest(next);
      double[] direction = Arrays.stream(next).map(entry -> factor * entry).toArray();
      if (!isFinite(direction) || !secants.add(direction)) {
        break;
      }
      basis.add(direction);
      next = secants.change(secants.steps.size() - 1);
    }
    return secants;
  }

  private boolean hasRoom() {
    long count = steps.size();
    return count * x.length < MOST_ENTRIES && count * nonzeros < MOST_PRODUCTS;
  }

  /** Adds the step along a direction or against it, whichever dom B leaves longer, if any. */
  private boolean add(double[] direction) {
    double[] along = plus(probe.project(plus(x, 1, direction)), -1, x);
    double[] against = plus(probe.project(plus(x, -1, direction)), -1, x);
    double[] step = dot(against, against) > 2 * dot(along, along) ? against : along;
    int[] moved = IntStream.range(0, x.length).filter(i -> step[i] != 0).toArray();
    if (moved.length > 0) {
      places.add(moved);
      steps.add(IntStream.of(moved).mapToDouble(i -> step[i]).toArray());
      nonzeros += moved.length;
    }
    return moved.length > 0;
  }

  /** Returns x plus the steps whose weights have the sign of the stretch, in dom B. */
  double[] move(double[] weights, double stretch) {
    double[] point = x.clone();
    for (int j = 0; j < weights.length; j++) {
      addStep(j, Math.max(0, stretch * weights[j]), point);
    }
    return probe.project(point);
  }

  private void addStep(int j, double weight, double[] point) {
    int[] place = places.get(j);
    for (int k = 0; k < place.length; k++) {
      point[place[k]] += weight * steps.get(j)[k];
    }
  }

  private double[] change(int j) {
    double[] point = x.clone();
    addStep(j, 1, point);
    return plus(probe.apply(probe.project(point)), -1, value);
  }

  private double along(int j, double[] vector) {
    int[] place = places.get(j);
    double[] step = steps.get(j);
    double sum = 0;
    for (int k = 0; k < place.length; k++) {
      sum += step[k] * vector[place[k]];
    }
    return sum;
  }

  /**
   * Returns weights of at most 1 for a sum of steps on which F seems to fall, or none. Its
   * curvature is within a factor of ten of the most negative, so it stands clear of rounding.
   */
  double[] doubtfulWeights() {
    int count = steps.size();
    double[][] form = new double[count][count];
    double[] sizes = new double[count];
    for (int j = 0; j < count; j++) {
      double[] change = change(j);
      if (!isFinite(change)) {
        // An infinite diagonal takes the step out of the factorisation.
        sizes[j] = Double.POSITIVE_INFINITY;
        continue;
      }
      // So that the least shift covers the rounding of a large F.
      sizes[j] = Math.max(sizes[j], 0.01 * Math.abs(along(j, value)));
      for (int i = 0; i < count; i++) {
        double entry = along(i, change);
        form[Math.min(i, j)][Math.max(i, j)] += i == j ? 2 * entry : entry;
        sizes[i] = Math.max(sizes[i], Math.abs(entry));
        sizes[j] = Math.max(sizes[j], Math.abs(entry));
      }
    }
    double[] best = negativeDirection(form, sizes, DIGITS);
    for (int low = 0, high = DIGITS; best.length > 0 && low < high; ) {
      int middle = (low + high) / 2;
      double[] steeper = negativeDirection(form, sizes, middle);
      if (steeper.length > 0) {
        best = steeper;
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return best;
  }

  /**
   * Eliminates in the upper triangle of form + 10^−digits·diag(sizes). At the first negative pivot
   * it returns the direction which has that curvature; if there is none, an empty array.
   */
  private static double[] negativeDirection(double[][] form, double[] sizes, int digits) {
    int count = form.length;
    double[][] upper = Arrays.stream(form).map(double[]::clone).toArray(double[][]::new);
    for (int k = 0; k < count; k++) {
      double[] row = upper[k];
      row[k] += sizes[k] * Math.pow(10, -digits);
      if (row[k] < 0) {
        double[] v = new double[count];
        v[k] = 1;
        for (int i = k - 1; i >= 0; i--) {
          for (int j = i + 1; j <= k && upper[i][i] > 0; j++) {
            v[i] -= upper[i][j] / upper[i][i] * v[j];
          }
        }
        double most = largest(v);
        return Double.isFinite(most)
            ? Arrays.stream(v).map(w -> w / most).toArray()
            : new double[0];
      }
      for (int i = k + 1; i < count && row[k] > 0; i++) {
        double factor = row[i] / row[k];
        if (factor != 0) {
          double[] target = upper[i];
          for (int j = i; j < count; j++) {
            target[j] -= factor * row[j];
          }
        }
      }
    }
    return new double[0];
  }
}
