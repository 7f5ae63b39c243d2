package dev.resolvent.io;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Where a file's rows and variables lie in the program made of it. The file's variables are the
 * program's first; constraints count the rows of A and then those of G.
 */
final class Legend {
  private static final double ROOT_TWO = Math.sqrt(2);

  final List<String> variables;
  final List<String> rows;

  /** For each of the file's rows, its constraint. */
  final int[] rowPlaces;

  /** For each variable, the constraint that puts it in a cone, or −1. */
  final int[] variablePlaces;

  /** For each of the file's rows, the constant that went into the bounds of its constraint. */
  final double[] shifts;

  /** The constraints that are √2 times an entry off the diagonal of a matrix. */
  final BitSet packed = new BitSet();

  /** Starts with each row as the constraint of its own number. */
  Legend(List<String> variables, List<String> rows) {
    this.variables = variables;
    this.rows = rows;
    rowPlaces = new int[rows.size()];
    Arrays.setAll(rowPlaces, i -> i);
    variablePlaces = new int[variables.size()];
    Arrays.fill(variablePlaces, -1);
    shifts = new double[rows.size()];
  }

  /** Returns by how much a constraint is larger than what the file states. */
  double scale(int constraint) {
    return packed.get(constraint) ? ROOT_TWO : 1;
  }

  /** Turns a number for each constraint into one for each of the file's rows. */
  double[] byRow(IntToDoubleFunction ofConstraint) {
    return Arrays.stream(rowPlaces)
        .mapToDouble(k -> ofConstraint.applyAsDouble(k) / scale(k))
        .toArray();
  }

  /** Names a constraint. One that only links the parts of a cone takes the name before it. */
  String name(int constraint) {
    int row = nearest(rowPlaces, constraint);
    int variable = nearest(variablePlaces, constraint);
    boolean isRow = variable < 0 || (row >= 0 && rowPlaces[row] > variablePlaces[variable]);
    return isRow ? rows.get(row) : variables.get(variable);
  }

  private static int nearest(int[] places, int constraint) {
    int nearest = -1;
    for (int k = 0; k < places.length; k++) {
      if (places[k] <= constraint && places[k] > (nearest < 0 ? -1 : places[nearest])) {
        nearest = k;
      }
    }
    return nearest;
  }
}
