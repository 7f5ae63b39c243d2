package dev.resolvent.cli;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.resolvent.io.EntryRule;
import dev.resolvent.io.MatrixFiles;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.problem.VariationalInequality;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code resolvent vi}. */
@Command(
    name = "vi",
    header = "Solves an affine variational inequality on a box.",
    customSynopsis = "resolvent vi --matrix M --vector q [--lower l] [--upper u] [OPTIONS]",
    description = {
      "",
      "Finds x with l <= x <= u at which each entry of Mx + q is zero, or positive with x at its lower bound, or negative with x at its upper bound. M + M' must be positive semidefinite. The residual is at least the norm of the entries that break this; the default tolerance is 1e-10 of that norm at the point of the box nearest to 0.",
      ""
    },
    footer =
        "%nExample:%n  resolvent vi --matrix M.mtx --vector q.txt --lower -inf --upper caps.txt")
final class ViCommand extends SolvingCommand {
  @Option(
      names = "--matrix",
      required = true,
      paramLabel = "M",
      description =
          "A square matrix: delimited text or Matrix Market, plain or gzipped, or a file from convert.")
  Path matrixFile;

  @Option(
      names = "--vector",
      required = true,
      paramLabel = "q",
      description = "A file with one row or one column.")
  Path vectorFile;

  @Option(
      names = "--lower",
      paramLabel = "l",
      defaultValue = "0",
      description = "A number, -inf, or a file with a bound for each entry. Default: 0.")
  String lowerText;

  @Option(
      names = "--upper",
      paramLabel = "u",
      defaultValue = "inf",
      description = "A number, inf, or a file with a bound for each entry. Default: inf.")
  String upperText;

  @Override
  List<Path> inputs() {
    return List.of(matrixFile, vectorFile, Path.of(lowerText), Path.of(upperText));
  }

  @Override
  Posed pose(Arena arena, Consumer<String> notes) throws IOException {
    Matrix m = MatrixFiles.readSquare(matrixFile, arena, notes);
    long n = m.rows();
    Vec q = MatrixFiles.readVector(vectorFile, n, EntryRule.FINITE, arena, notes);
    var lowerBound = new Bound("--lower", lowerText);
    var upperBound = new Bound("--upper", upperText);
    // A file is read last, so that a crossed bound is reported with its line.
    Vec lower;
    Vec upper;
    if (upperBound.isFile()) {
      lower = lowerBound.read(n, (i, low) -> crossing(i, low, POSITIVE_INFINITY), arena, notes);
      upper = upperBound.read(n, (i, high) -> crossing(i, lower.get(i), high), arena, notes);
    } else {
      upper = upperBound.read(n, (i, high) -> crossing(i, NEGATIVE_INFINITY, high), arena, notes);
      lower = lowerBound.read(n, (i, low) -> crossing(i, low, upper.get(i)), arena, notes);
    }
    String summary = "affine variational inequality in " + n + " variables";
    return new Posed(
        VariationalInequality.affine(m, q, lower, upper),
        x ->
            new Answer(
                summary,
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                List.of(Answer.Part.numbered("x", "x", x, "entry"))));
  }

  private static Optional<String> crossing(long index, double lower, double upper) {
    if (lower == POSITIVE_INFINITY || upper == NEGATIVE_INFINITY) {
      return Optional.of("a lower bound cannot be inf, nor an upper bound -inf");
    }
    return lower <= upper
        ? Optional.empty()
        : Optional.of(
            "the bounds of entry "
                + (index + 1)
                + " cross: the lower, "
                + lower
                + ", is above the upper, "
                + upper);
  }
}
