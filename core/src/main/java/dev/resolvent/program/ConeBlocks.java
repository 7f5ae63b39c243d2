package dev.resolvent.program;

import dev.resolvent.internal.ConeProjector;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/** Adds σGᵀJG of each curved cone to a {@link NewtonMatrix}, one column of G at a time. */
final class ConeBlocks {
  /** About how many multiply-adds that takes. */
  final double work;

  private final Scaled data;
  private final Vec direction;
  private final Vec image;

  /** Where each cone's members begin among those of all cones. */
  private final int[] firstMember;

  /** For each member, the stretch of its column that lies in the cone's rows. */
  private final int[] from;

  private final int[] to;

  /** For each member in turn, the positions of its pairs with those up to it. */
  private final int[] positions;

  ConeBlocks(Scaled data, NewtonPattern pattern, Workspace workspace) {
    this.data = data;
    ConeLayout cones = data.program.cones;
    direction = workspace.vector(cones.widest);
    image = workspace.vector(cones.widest);
    firstMember = new int[cones.count + 1];
    long pairs = 0;
    for (int cone = 0; cone < cones.count; cone++) {
      int count = pattern.members[cone].length;
      firstMember[cone + 1] = firstMember[cone] + count;
      pairs += count * (count + 1L) / 2;
    }
    from = new int[firstMember[cones.count]];
    to = new int[from.length];
    positions = new int[(int) pairs];
    work = locate(pattern);
  }

  private double locate(NewtonPattern pattern) {
    ConeLayout cones = data.program.cones;
    double total = 0;
    for (int cone = 0, at = 0; cone < cones.count; cone++) {
      int[] members = pattern.members[cone];
      for (int a = 0; a < members.length; a++) {
        int member = firstMember[cone] + a;
        from[member] = data.columns.firstFrom(members[a], cones.from(cone) - data.n);
        to[member] = data.columns.firstFrom(members[a], cones.to(cone) - data.n);
        for (int b = 0; b <= a; b++) {
          positions[at++] = pattern.position(members[b], members[a]);
        }
        total += (double) (to[member] - from[member]) * (members.length - a);
      }
      total += cones.work(cone) * (1 + 0.1 * members.length);
    }
    return total;
  }

  /** Adds the blocks for the projections of these trial multipliers. */
  void addTo(Vec values, Vec penalties, Vec trial) {
    ConeLayout cones = data.program.cones;
    Lines columns = data.columns;
    for (int cone = 0, at = 0; cone < cones.count; cone++) {
      ConeProjector projector = data.cones.get(cone);
      projector.linearize(trial.segment(), cones.from(cone));
      double penalty = penalties.get(cones.from(cone));
      int top = cones.from(cone) - data.n;
      for (int a = firstMember[cone]; a < firstMember[cone + 1]; a++) {
        for (int k = from[a]; k < to[a]; k++) {
          direction.set(columns.place(k) - top, columns.value(k));
        }
        projector.derivative(direction.segment(), image.segment());
        for (int k = from[a]; k < to[a]; k++) {
          direction.set(columns.place(k) - top, 0);
        }
        for (int b = firstMember[cone]; b <= a; b++, at++) {
          double sum = 0;
          for (int k = from[b]; k < to[b]; k++) {
            sum += columns.value(k) * image.get(columns.place(k) - top);
          }
          values.set(positions[at], values.get(positions[at]) + penalty * sum);
        }
      }
    }
  }
}
