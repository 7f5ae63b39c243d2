package dev.resolvent.bench;

import dev.resolvent.bench.Claim.Verdict;
import dev.resolvent.io.Model;
import dev.resolvent.offheap.Vec;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;

/** Reads a folder of models and its reference.tsv. */
final class ProgramSets {
  private static final double INFINITE_BOUND = 1e20;

  private ProgramSets() {}

  /** Returns the models in the order of the table, or none if it is absent. */
  static List<ProgramCase> read(Path data, String set) throws IOException {
    Path table = data.resolve(set).resolve("reference.tsv");
    List<ProgramCase> models = new ArrayList<>();
    if (Files.exists(table)) {
      List<String> lines = Files.readAllLines(table).stream().filter(s -> !s.isBlank()).toList();
      List<String> header = List.of(lines.getFirst().split("\t", -1));
      int answer = Math.max(header.indexOf("optimal_value"), header.indexOf("status"));
      for (String line : lines.subList(1, lines.size())) {
        String[] cells = line.split("\t", -1);
        models.add(model(table.resolveSibling(cells[0]), cells[answer]));
      }
    }
    return models;
  }

  private static ProgramCase model(Path file, String answer) throws IOException {
    String name = file.getFileName().toString().replaceFirst("\\..*", "");
    Set<Verdict> fair =
        switch (answer) {
          case "infeasible", "primal infeasible" -> Set.of(Verdict.INFEASIBLE);
          case "unbounded", "dual infeasible" -> Set.of(Verdict.UNBOUNDED);
          case "borderline" -> Set.of(Verdict.SOLVED, Verdict.INFEASIBLE);
          default -> Set.of(Verdict.SOLVED);
        };
    double optimum = fair.equals(Set.of(Verdict.SOLVED)) ? Double.parseDouble(answer) : Double.NaN;
    try (Arena arena = Arena.ofConfined()) {
      Model model = Model.read(file, arena);
      double sign = model.maximizes() ? -1 : 1;
      return new ProgramCase(name, plain(model, sign), fair, sign * optimum);
    }
  }

  private static PlainProgram plain(Model model, double sign) {
    var q = new Triplets.Builder();
    model.quadratic().ifPresent(all -> all.forEachNonzero((i, j, v) -> q.add(i, j, sign * v)));
    var a = new Triplets.Builder();
    model.rows().forEachNonzero(a::add);
    model.coneRows().forEachNonzero((i, j, v) -> a.add(model.rows().rows() + i, j, v));
    return new PlainProgram(
        DoubleStream.of(model.cost().toArray()).map(c -> sign * c).toArray(),
        q.build(),
        sign * model.constant(),
        bounds(model.lower()),
        bounds(model.upper()),
        a.build(),
        bounds(model.rowLower()),
        bounds(model.rowUpper()),
        model.coneOffset().toArray(),
        model.cones().stream().map(OurProgram::plain).toList());
  }

  private static double[] bounds(Vec bounds) {
    return DoubleStream.of(bounds.toArray())
        .map(b -> Math.abs(b) < INFINITE_BOUND ? b : b * Double.POSITIVE_INFINITY)
        .toArray();
  }
}
