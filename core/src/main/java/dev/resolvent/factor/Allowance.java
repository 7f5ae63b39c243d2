package dev.resolvent.factor;

/** The most that a factor may cost. A column of c entries, its pivot included, counts c² flops. */
record Allowance(double flops, long entries) {
  boolean covers(double flopsNeeded, double entriesNeeded) {
    return flopsNeeded <= flops && entriesNeeded <= entries;
  }

  /** Returns the flops of a dense triangle. */
  static double triangleFlops(double order) {
    return order * (order + 1) * (2 * order + 1) / 6;
  }

  /** Returns the entries of a dense triangle. */
  static double triangleEntries(double order) {
    return order * (order + 1) / 2;
  }
}
