package dev.resolvent.problem;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Boundary;
import dev.resolvent.operator.LinearMaps;
import dev.resolvent.problem.ImageModel.Range;
import dev.resolvent.solver.Inclusion;
import java.lang.foreign.Arena;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Recovers a picture Wx from noisy pixels z, which may be blurred and partly hidden: minimise ‖z −
 * RWx‖² + μ‖x‖₁ + ν·TV(Wx). R blurs and then masks, W is the {@linkplain LinearMaps#wavelets
 * wavelet frame}, and TV sums the length of each pixel's two {@linkplain LinearMaps#differences
 * differences}. With μ = 0 there is no frame, and x is the picture.
 *
 * <p>The residual is the duality gap over the objective, or over 1e-12·‖z‖² if that is larger. The
 * default tolerance is 1e-6 for plain denoising, 1e-4 with a mask or a blur, and 3e-2 with
 * wavelets. Immutable; solvers may share it.
 */
public final class Reconstruction {
  private static final double DENOISING_TOLERANCE = 1e-6;
  private static final double DEGRADED_TOLERANCE = 1e-4;
  private static final double WAVELET_TOLERANCE = 3e-2;

  private final ImageModel model;
  private final double noise;
  private final Inclusion inclusion;

  private Reconstruction(ImageModel model, double noise, boolean saddleForm) {
    this.model = model;
    this.noise = noise;
    boolean degraded = model.blur() > 0 || model.mask() != null;
    double tolerance = degraded ? DEGRADED_TOLERANCE : DENOISING_TOLERANCE;
    inclusion =
        (saddleForm ? ImageForms.smooth(model) : ImageForms.fastest(model))
            .withCriterion(
                new ScratchCriterion(workspace -> new ImageGap(model, workspace)),
                model.mu() > 0 ? WAVELET_TOLERANCE : tolerance)
            .withStart(point -> start(point, !saddleForm));
  }

  /** Starts to pose the problem for a picture stored by rows, in any units. It is copied. */
  public static Builder builder(int rows, int columns, Vec pixels) {
    return new Builder(rows, columns, pixels);
  }

  /** Returns the problem to solve. Its points begin with x. */
  public Inclusion inclusion() {
    return inclusion;
  }

  /** Returns the estimated standard deviation of the noise, from which the default ν follows. */
  public double noise() {
    return noise;
  }

  /** Returns ν. */
  public double nu() {
    return model.nu();
  }

  /** Returns the picture Wx at a point, by rows. It may overshoot the range of z. */
  public double[] picture(double[] point) {
    try (Arena arena = Arena.ofConfined()) {
      Vec picture = Vec.allocate(arena, model.pixels());
      model.frame().apply(vector(point, arena).slice(0, model.variables()), picture);
      return picture.toArray();
    }
  }

  /** Returns the objective at a point. */
  public double objective(double[] point) {
    try (Arena arena = Arena.ofConfined()) {
      return new ImageObjective(model, Workspace.of(arena)).at(vector(point, arena));
    }
  }

  /** Returns how far the objective at a point can be above the optimum. */
  public double gap(double[] point) {
    try (Arena arena = Arena.ofConfined()) {
      return new ImageGap(model, Workspace.of(arena)).gap(vector(point, arena));
    }
  }

  private Vec vector(double[] point, Arena arena) {
    Checks.dimension("the reconstruction", inclusion.dimension(), point.length);
    return Vec.of(arena, point);
  }

  private void start(Vec point, boolean filled) {
    try (Arena arena = Arena.ofConfined()) {
      Vec picture = model.observed();
      Vec mask = model.mask();
      if (filled && mask != null) {
        double[] pixels = picture.toArray();
        ImageGuesses.fill(model.rows(), model.columns(), pixels, mask.toArray());
        picture = Vec.of(arena, pixels);
      }
      model.frame().applyAdjoint(picture, point.slice(0, model.variables()));
    }
  }

  /** The settings of a {@link Reconstruction}. */
  public static final class Builder {
    /** Sums of squares of such pixels are safe. */
    private static final double LARGEST = 1e100;

    private final int rows;
    private final int columns;
    private final Vec pixels;
    private @Nullable Vec mask;
    private double blur;
    private double mu;
    private double nu = Double.NaN;
    private int levels = 4;
    private Boundary boundary = Boundary.OPEN;
    private boolean saddleForm;

    private Builder(int rows, int columns, Vec pixels) {
      pixels.requireSize(
          "the picture", Checks.atLeastOne("rows", rows) * Checks.atLeastOne("columns", columns));
      this.rows = rows;
      this.columns = columns;
      this.pixels = pixels;
    }

    /** Hides each pixel that has 0 here, and not 1. Its value is then ignored, even if NaN. */
    public Builder mask(Vec seen) {
      seen.requireSize("the mask", pixels.size());
      mask = seen;
      return this;
    }

    /** Sets the standard deviation of the Gaussian blur to undo, in pixels. The default is 0. */
    public Builder blur(double sigma) {
      blur = Checks.nonNegative("blur", sigma);
      return this;
    }

    /** Sets μ, the weight of the wavelet coefficients' ℓ₁ norm. The default is 0. */
    public Builder mu(double weight) {
      mu = Checks.nonNegative("mu", weight);
      return this;
    }

    /** Sets ν, the weight of the total variation. By default it follows from the noise. */
    public Builder nu(double weight) {
      nu = Checks.nonNegative("nu", weight);
      return this;
    }

    /** Sets the levels of the wavelet frame, from 1 to 10. The default is 4. */
    public Builder levels(int count) {
      var _ = LinearMaps.wavelets(rows, columns, count, boundary);
      levels = count;
      return this;
    }

    /** Sets what happens at the edges. The default is {@link Boundary#OPEN}. */
    public Builder boundary(Boundary edges) {
      boundary = Objects.requireNonNull(edges, "boundary");
      return this;
    }

    /**
     * Poses the misfit as a smooth term and starts at x = Wᵀz, as He does. The default form has the
     * same objective, and is faster.
     */
    public Builder saddleForm(boolean wanted) {
      saddleForm = wanted;
      return this;
    }

    /**
     * Poses the problem, with its copies of the data in the arena.
     *
     * @throws IllegalArgumentException if a seen pixel is not finite, the mask hides every pixel,
     *     or both penalties are 0
     */
    public Reconstruction build(Arena arena) {
      if (mu == 0 && nu == 0) {
        throw new IllegalArgumentException("mu and nu are both 0; one must be positive");
      }
      Vec seen = mask == null ? null : checkedCopy(mask, arena);
      Vec z = Vec.allocate(arena, pixels.size());
      if (seen == null) {
        z.copyFrom(pixels);
      } else {
        z.setWeighted(seen, pixels);
      }
      for (long i = 0; i < z.size(); i++) {
        if (!(Math.abs(z.get(i)) <= LARGEST)) {
          Checks.require(false, "pixels[" + i + "]", "at most 1e100 in size", z.get(i));
        }
      }
      double noise = ImageGuesses.noise(rows, columns, z, seen);
      Range range = Range.of(z, seen);
      double weight = Double.isNaN(nu) ? ImageGuesses.penalty(noise, range, blur) : nu;
      var model = new ImageModel(rows, columns, boundary, z, seen, range, blur, mu, levels, weight);
      return new Reconstruction(model, noise, saddleForm);
    }

    /** Returns null for a mask that hides nothing. */
    private static @Nullable Vec checkedCopy(Vec mask, Arena arena) {
      for (long i = 0; i < mask.size(); i++) {
        if (mask.get(i) != 0 && mask.get(i) != 1) {
          Checks.require(false, "mask[" + i + "]", "0 or 1", mask.get(i));
        }
      }
      double seen = mask.sum();
      if (seen == 0) {
        throw new IllegalArgumentException("the mask hides every pixel");
      }
      if (seen == (double) mask.size()) {
        return null;
      }
      Vec copy = Vec.allocate(arena, mask.size());
      copy.copyFrom(mask);
      return copy;
    }
  }
}
