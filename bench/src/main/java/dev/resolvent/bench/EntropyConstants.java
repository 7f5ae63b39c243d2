package dev.resolvent.bench;

import dev.resolvent.internal.TopEigenvalue;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Composite;
import dev.resolvent.operator.LinearMap;
import dev.resolvent.operator.Operator;
import dev.resolvent.solver.Inclusion;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.Optional;

/**
 * The Lipschitz constants in the ℓ₁ and trace norms of a composite problem with quadratic terms,
 * whose x lies on a simplex. Each is attained at a vertex.
 */
record EntropyConstants(double xx, double xy, double yy) {

  /** Takes the order of the matrix y if that lies in a spectraplex, and else 0. */
  static EntropyConstants of(Inclusion problem, int order) {
    var f = (Composite) problem.operator();
    try (Arena arena = Arena.ofConfined()) {
      Workspace workspace = Workspace.of(arena);
      return new EntropyConstants(
          largestDiagonal(f.primal(), f.primalSize(), workspace),
          largestColumn(f.coupling().bind(workspace), order, workspace),
          largestDiagonal(f.dual(), f.dualSize(), workspace));
    }
  }

  /** Returns a method's name, with these constants and the target gap if it takes them. */
  String give(String method, double gap) {
    return switch (method) {
      case "mirror-prox" -> method + ":xx=" + xx + ",xy=" + xy + ",yy=" + yy;
      case "smoothing" -> method + ":xx=" + xx + ",xy=" + xy + ",gap=" + gap;
      default -> method;
    };
  }

  private static double largestDiagonal(
      Optional<Composite.Smooth> term, long size, Workspace space) {
    if (term.isEmpty()) {
      return 0;
    }
    Operator gradient = term.get().gradient().bind(space, size);
    Vec vertex = space.vector(size);
    Vec atZero = space.vector(size);
    Vec atVertex = space.vector(size);
    gradient.apply(vertex, atZero);
    double largest = 0;
    for (long i = 0; i < size; i++) {
      vertex.set(i, 1);
      gradient.apply(vertex, atVertex);
      vertex.set(i, 0);
      largest = Math.max(largest, atVertex.get(i) - atZero.get(i));
    }
    return largest;
  }

  private static double largestColumn(LinearMap a, int order, Workspace space) {
    TopEigenvalue top = order == 0 ? null : TopEigenvalue.of(order, space);
    Vec vertex = space.vector(a.inputSize());
    Vec column = space.vector(a.outputSize());
    double largest = 0;
    for (long i = 0; i < 2 * vertex.size(); i++) {
      vertex.fill(0);
      vertex.set(i / 2, i % 2 == 0 ? 1 : -1);
      a.apply(vertex, column);
      double most =
          top == null ? Arrays.stream(column.toArray()).max().orElse(0) : top.bound(column);
      largest = Math.max(largest, most);
    }
    return largest;
  }
}
