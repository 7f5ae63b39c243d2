package dev.resolvent.problem;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.prox.Cone;
import dev.resolvent.prox.Resolvent;
import java.lang.foreign.Arena;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The projection on one or more cones side by side. Equal ones share their scratch space. */
record ConeProduct(List<Cone> cones) implements Resolvent {
  long size() {
    return cones.stream().mapToLong(Cone::size).sum();
  }

  ConeProduct dual() {
    return new ConeProduct(cones.stream().map(Cone::dual).toList());
  }

  Resolvent[] bindEach(Workspace workspace) {
    Map<Cone, Resolvent> bound = new HashMap<>();
    return cones.stream()
        .map(cone -> bound.computeIfAbsent(cone, _ -> cone.bind(workspace, cone.size())))
        .toArray(Resolvent[]::new);
  }

  @Override
  public Resolvent bind(Workspace workspace, long dimension) {
    long[] sizes = cones.stream().mapToLong(Cone::size).toArray();
    return Resolvent.blocks(sizes, bindEach(workspace)).bind(workspace, dimension);
  }

  @Override
  public void resolve(double step, Vec in, Vec out) {
    try (Arena arena = Arena.ofConfined()) {
      bind(Workspace.of(arena), in.size()).resolve(step, in, out);
    }
  }

  @Override
  public boolean isProjection() {
    return true;
  }
}
