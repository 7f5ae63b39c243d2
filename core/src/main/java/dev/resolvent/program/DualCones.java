package dev.resolvent.program;

import dev.resolvent.internal.ConeProjector;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.prox.Cone;
import java.util.HashMap;
import java.util.Map;

/**
 * Projects on the duals of a program's curved cones, where the multipliers lie. These serve for the
 * cones too: the distance from s to K is the length of the projection of −s on K*.
 */
final class DualCones {
  private final ConeLayout layout;
  private final ConeProjector[] projectors;

  DualCones(ConeLayout layout, Workspace workspace) {
    this.layout = layout;
    projectors = new ConeProjector[layout.count];
    Map<Cone, ConeProjector> shared = new HashMap<>();
    for (int k = 0; k < layout.count; k++) {
      projectors[k] =
          shared.computeIfAbsent(
              layout.curved.get(k), c -> ConeProjector.of(c.dual().bind(workspace, c.size())));
    }
  }

  ConeProjector get(int cone) {
    return projectors[cone];
  }

  /** Projects the cones' entries of a vector laid out as a point, and leaves the others. */
  void project(Vec in, Vec out) {
    for (int k = 0; k < projectors.length; k++) {
      projectors[k].project(in.segment(), out.segment(), layout.from(k));
    }
  }
}
