package dev.resolvent.bench;

import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Boundary;
import dev.resolvent.operator.LinearMaps;
import dev.resolvent.problem.Reconstruction;
import java.lang.foreign.Arena;
import java.util.SplittableRandom;

/** A drawn stand-in for the MR images of He's thesis, with the thesis's settings. */
final class StandInPicture {
  private static final double BLUR = 2;
  private static final double HIDDEN = 0.4;
  private static final double NOISE = 0.025;

  private StandInPicture() {}

  /** Returns the problem for a picture of this many rows and columns; the usual size is 64. */
  static Reconstruction.Builder of(int size, long seed, Arena arena) {
    var random = new SplittableRandom(seed);
    Vec pixels = Vec.allocate(arena, (long) size * size);
    Vec seen = Vec.allocate(arena, pixels.size());
    LinearMaps.gaussianBlur(size, size, BLUR, Boundary.PERIODIC)
        .apply(Vec.of(arena, truth(size)), pixels);
    for (long i = 0; i < pixels.size(); i++) {
      seen.set(i, random.nextDouble() < HIDDEN ? 0 : 1);
      pixels.set(i, pixels.get(i) + NOISE * random.nextGaussian());
    }
    return Reconstruction.builder(size, size, pixels)
        .mask(seen)
        .blur(BLUR)
        .boundary(Boundary.PERIODIC)
        .levels(4)
        .mu(0.0005)
        .nu(0.005);
  }

  /** Returns an ellipse with a bright disc and a dark bar in it, by rows. */
  static double[] truth(int size) {
    double[] pixels = new double[size * size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        double a = (2 * i + 1.0) / size - 1;
        double b = (2 * j + 1.0) / size - 1;
        pixels[i * size + j] =
            (Math.hypot(a / 0.9, b / 0.7) <= 1 ? 0.5 : 0)
                + (Math.hypot(a - 0.2, b - 0.2) <= 0.3 ? 0.5 : 0)
                - (Math.abs(a + 0.4) <= 0.15 && Math.abs(b) <= 0.3 ? 0.3 : 0);
      }
    }
    return pixels;
  }
}
