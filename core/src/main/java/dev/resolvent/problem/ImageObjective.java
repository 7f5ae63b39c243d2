package dev.resolvent.problem;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.LinearMap;
import dev.resolvent.simd.Kernel;

/** The objective of a {@link Reconstruction}, with scratch space that its gap may use after it. */
final class ImageObjective {
  final LinearMap frame;
  final LinearMap degradation;
  final LinearMap differences;
  final Vec coefficients;
  final Vec picture;
  final Vec pairs;

  /** Ru − z, at the last point. */
  final Vec misfit;

  private final ImageModel model;

  ImageObjective(ImageModel model, Workspace workspace) {
    this.model = model;
    frame = model.frame().bind(workspace);
    degradation = model.degradation().bind(workspace);
    differences = model.differences().bind(workspace);
    picture = workspace.vector(model.pixels());
    coefficients = model.mu() > 0 ? workspace.vector(model.variables()) : picture;
    pairs = workspace.vector(2 * model.pixels());
    misfit = workspace.vector(model.pixels());
  }

  double at(Vec point) {
    long size = coefficients.size();
    coefficients.copyFrom(point, 0, 0, size);
    double sparsity = 0;
    if (model.mu() > 0) {
      frame.apply(coefficients, picture);
      for (long i = 0; i < size; i++) {
        sparsity += Math.abs(coefficients.get(i));
      }
    }
    degradation.apply(picture, misfit);
    misfit.setCombination(1, misfit, -1, model.observed());
    differences.apply(picture, pairs);
    return misfit.dot(misfit) + model.mu() * sparsity + model.nu() * lengths(pairs).sum();
  }

  /** Overwrites {@link #picture} with the length of each pixel's pair, and returns it. */
  Vec lengths(Vec of) {
    long n = picture.size();
    Kernel.LENGTHS.active().image().lengths(of.segment(), n, picture.segment(), 0, n);
    return picture;
  }
}
