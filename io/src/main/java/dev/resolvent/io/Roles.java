package dev.resolvent.io;

import dev.resolvent.io.Encoding.Role;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What each column of a table is for. Columns count from 0.
 *
 * @param target a column, or {@link #NONE}
 * @param named whether the target was asked for, rather than taken as the last column
 * @param weights a column, or {@link #NONE}
 * @param features the columns that give features; not to be changed
 */
record Roles(int target, boolean named, int weights, BitSet features) {
  static final int NONE = -1;

  static Roles choose(Grid grid, DataOptions options) throws InputException {
    return choose(grid, options, NONE, NONE);
  }

  /** Chooses anew. A target that was named, and the weights, stay unless the options differ. */
  Roles amend(Grid grid, DataOptions options) throws InputException {
    return choose(grid, options, named ? target : NONE, weights);
  }

  boolean uses(int column) {
    return column == target || column == weights || features.get(column);
  }

  Role of(int column) {
    if (features.get(column)) {
      return Role.FEATURE;
    }
    return column == target ? Role.TARGET : column == weights ? Role.WEIGHTS : Role.IGNORED;
  }

  boolean sameColumnsAs(Roles other) {
    return target == other.target && weights == other.weights && features.equals(other.features);
  }

  private static Roles choose(Grid grid, DataOptions options, int oldTarget, int oldWeights)
      throws InputException {
    Map<Integer, String> taken = new HashMap<>();
    for (String column : options.ignored) {
      taken.put(grid.column(column, "--ignore"), "--ignore");
    }
    int weights = claim(grid, options.weights, oldWeights, "--weights", taken);
    if (options.targetKind == DataOptions.Target.NONE) {
      return withoutTarget(grid, weights, taken);
    }
    int named = claim(grid, options.target, oldTarget, "--target", taken);
    BitSet free = grid.columns();
    taken.keySet().forEach(free::clear);
    if (named == NONE && free.isEmpty()) {
      throw grid.origin().error(1, "no column is left for the target");
    }
    int target = named == NONE ? free.length() - 1 : named;
    free.clear(target);
    if (free.isEmpty()) {
      throw grid.origin()
          .error(
              1,
              "there is no column of features beside the target; cells are separated by commas, semicolons, tabs or spaces");
    }
    return new Roles(target, named != NONE, weights, free);
  }

  private static Roles withoutTarget(Grid grid, int weights, Map<Integer, String> taken)
      throws InputException {
    BitSet free = grid.columns();
    taken.keySet().forEach(free::clear);
    if (free.isEmpty()) {
      throw grid.origin().error(1, "no column is left to be a variable");
    }
    return new Roles(NONE, false, weights, free);
  }

  private static int claim(
      Grid grid, Optional<String> key, int otherwise, String option, Map<Integer, String> taken)
      throws InputException {
    int column = key.isPresent() ? grid.column(key.get(), option) : otherwise;

    String other = column == NONE ? null : taken.putIfAbsent(column, option);
    if (other != null) {
      throw grid.origin()
          .error(1, grid.names().name(column) + " is given to both " + other + " and " + option);
    }
    return column;
  }
}
