package dev.resolvent.io;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.SparseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.prox.Cone;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parts of a {@link Model}, which a reader fills in once it has seen the whole file. */
final class ModelData {
  final Vec cost;
  final Vec lower;
  final Vec upper;
  final Vec rowLower;
  final Vec rowUpper;
  final Vec coneOffset;
  final BitSet integers = new BitSet();
  final List<String> warnings = new ArrayList<>();
  boolean maximize;
  double constant;
  @Nullable Matrix quadratic;
  Matrix rows;
  Matrix coneRows;
  List<Cone> cones = List.of();
  Legend legend = new Legend(List.of(), List.of());

  /** Starts with free variables, no cost, and matrices that have no rows. */
  ModelData(Origin origin, Arena arena, int variables, int rowCount, int coneRowCount)
      throws InputException {
    if (variables == 0) {
      throw origin.error("the model has no variables");
    }
    cost = Vec.allocate(arena, variables);
    lower = Vec.allocate(arena, variables);
    upper = Vec.allocate(arena, variables);
    lower.fill(Double.NEGATIVE_INFINITY);
    upper.fill(Double.POSITIVE_INFINITY);
    rowLower = Vec.allocate(arena, rowCount);
    rowUpper = Vec.allocate(arena, rowCount);
    coneOffset = Vec.allocate(arena, coneRowCount);
    rows = SparseMatrix.of(arena, 0, variables, _ -> {});
    coneRows = rows;
  }
}
