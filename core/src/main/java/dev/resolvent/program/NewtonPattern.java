package dev.resolvent.program;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The places of a {@link NewtonMatrix}: its upper triangle by columns, each ending on the diagonal.
 * A curved cone joins all the variables that it touches, and its own rows stay empty.
 */
final class NewtonPattern {
  final int[] starts;
  final int[] rows;

  /** For each curved cone, the variables that it touches, rising. */
  final int[][] members;

  private final Program program;

  private NewtonPattern(Program program, int[][] members, int room) {
    this.program = program;
    this.members = members;
    int n = program.variables;
    starts = new int[program.size() + 1];
    rows = new int[room];
    int[] seen = new int[n];
    for (int j = 0; j < n; j++) {
      starts[j + 1] = addColumn(j, seen);
    }
    for (int i = n, at = starts[n]; i < program.size(); i++) {
      int end = program.cones.isCurved(i) ? 0 : program.rows.start(i - n + 1);
      for (int k = program.rows.start(i - n); k < end; k++) {
        rows[at++] = program.rows.place(k);
      }
      rows[at++] = i;
      starts[i + 1] = at;
    }
  }

  /** Returns null if there could be more than so many places. */
  static @Nullable NewtonPattern of(Program program, long mostEntries) {
    long room = (long) program.size() + program.rows.entries + program.quadratic.entries;
    int[][] members = new int[program.cones.count][];
    for (int cone = 0; cone < members.length && room <= mostEntries; cone++) {
      members[cone] = members(program, cone);
      room += (long) members[cone].length * members[cone].length / 2;
    }
    return room <= mostEntries ? new NewtonPattern(program, members, (int) room) : null;
  }

  private static int[] members(Program program, int cone) {
    int from = program.rows.start(program.cones.from(cone) - program.variables);
    int[] places = new int[program.rows.start(program.cones.to(cone) - program.variables) - from];
    for (int k = 0; k < places.length; k++) {
      places[k] = program.rows.place(from + k);
    }
    Arrays.sort(places);
    int count = 0;
    for (int place : places) {
      if (count == 0 || places[count - 1] != place) {
        places[count++] = place;
      }
    }
    return Arrays.copyOf(places, count);
  }

  /** Writes the column of a variable, and returns its end. */
  private int addColumn(int j, int[] seen) {
    int at = starts[j];
    Lines q = program.quadratic;
    for (int k = q.start(j); k < q.start(j + 1) && q.place(k) < j; k++) {
      seen[q.place(k)] = j;
      rows[at++] = q.place(k);
    }
    int last = -1;
    for (int k = program.columns.start(j); k < program.columns.start(j + 1); k++) {
      int cone = program.cones.ownerOf(program.variables + program.columns.place(k));
      for (int i = 0; cone > last && members[cone][i] < j; i++) {
        if (seen[members[cone][i]] != j) {
          seen[members[cone][i]] = j;
          rows[at++] = members[cone][i];
        }
      }
      last = Math.max(last, cone);
    }
    if (last >= 0) {
      Arrays.sort(rows, starts[j], at);
    }
    rows[at] = j;
    return at + 1;
  }

  int position(int row, int column) {
    return Arrays.binarySearch(rows, starts[column], starts[column + 1], row);
  }

  /** Returns the position of each entry of Q on or below its diagonal, by rows. */
  int[] positionsOfQ() {
    Lines q = program.quadratic;
    int[] positions = new int[q.entries];
    int count = 0;
    for (int j = 0; j < q.count; j++) {
      for (int k = q.start(j), at = starts[j]; k < q.start(j + 1) && q.place(k) <= j; k++) {
        while (rows[at] < q.place(k)) {
          at++;
        }
        positions[count++] = at;
      }
    }
    return Arrays.copyOf(positions, count);
  }
}
