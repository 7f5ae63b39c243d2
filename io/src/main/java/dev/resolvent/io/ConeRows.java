package dev.resolvent.io;

import dev.resolvent.prox.Cone;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Lays the domains of a conic file out as constraints: linear ones first, then the cones. */
final class ConeRows {
  /** A row of G that is one of the added variables, which count from 0. */
  record Link(int constraint, int added) {}

  final List<Cone> cones = new ArrayList<>();
  final List<Link> links = new ArrayList<>();
  private final BitSet packed;
  private int next;
  private int added;

  /** Starts after the linear rows, and will mark the constraints that carry a factor √2. */
  ConeRows(int linearRows, BitSet packed) {
    next = linearRows;
    this.packed = packed;
  }

  int constraints() {
    return next;
  }

  int addedVariables() {
    return added;
  }

  /** Gives a constraint to each member that lies in a cone. */
  void place(List<Domain> domains, int[] places) {
    int first = 0;
    for (Domain domain : domains) {
      switch (domain) {
        case Domain.Linear _ -> {}
        case Domain.Plain(int size, Cone cone, boolean reversed) -> {
          cones.add(cone);
          for (int k = 0; k < size; k++) {
            places[first + (reversed ? size - 1 - k : k)] = next++;
          }
        }
        case Domain.Semidefinite(int _, int order) -> {
          cones.add(Cone.semidefinite(order));
          for (int column = 0, member = first; column < order; column++) {
            packed.set(next + 1, next + order - column);
            for (int row = column; row < order; row++) {
              places[member++] = next++;
            }
          }
        }
        case Domain.Power power -> chain(power, places, first);
      }
      first += domain.size();
    }
  }

  /**
   * Writes a power cone as a chain of three-dimensional ones. Each bounds the link before it by one
   * member and the next link; the first bounds the last member, or a variable that bounds the norm
   * of several. The same chain of dual cones gives the dual cone.
   */
  private void chain(Domain.Power power, int[] places, int first) {
    int weights = power.shares().size() + 1;
    int tail = power.size() - weights;
    int norm = tail > 1 ? added++ : -1;
    int bounded = norm;
    for (int k = 0; k < weights - 1; k++) {
      Cone cone = Cone.power(power.shares().get(k));
      cones.add(power.dual() ? cone.dual() : cone);
      places[first + k] = next++;
      int rest = k < weights - 2 ? added++ : -1;
      linkOrPlace(rest, places, first + weights - 1);
      linkOrPlace(bounded, places, first + weights);
      bounded = rest;
    }
    if (tail > 1) {
      cones.add(Cone.secondOrder(tail + 1));
      links.add(new Link(next++, norm));
      for (int k = 0; k < tail; k++) {
        places[first + weights + k] = next++;
      }
    }
  }

  private void linkOrPlace(int variable, int[] places, int member) {
    if (variable >= 0) {
      links.add(new Link(next++, variable));
    } else {
      places[member] = next++;
    }
  }
}
