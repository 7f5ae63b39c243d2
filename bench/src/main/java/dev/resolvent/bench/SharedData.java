package dev.resolvent.bench;

import dev.resolvent.bench.SuiteProblem.Posed;
import dev.resolvent.io.InputException;
import dev.resolvent.io.MatrixFiles;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.problem.MatrixGame;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import picocli.CommandLine.Option;

/** The public data sets and their tables of reference answers, read in place. Also a mixin. */
final class SharedData {
  @Option(
      names = "--data",
      defaultValue = "${sys:resolvent.root:-.}/../shared/data",
      description = "The folder that holds learning/ and games/.")
  Path folder;

  SharedData(Path folder) {
    this.folder = folder;
  }

  SharedData() {
    this(Path.of("../shared/data"));
  }

  /** Returns the rows of learning/reference.tsv, or none if it is absent. */
  List<LearningRow> learning() {
    return table("learning").stream()
        .map(cells -> LearningRow.parse(folder.resolve("learning"), cells))
        .toList();
  }

  /** Returns the games of games/reference.tsv at their default tolerance, or none. */
  List<SuiteProblem> games() {
    return table("games").stream().map(this::game).toList();
  }

  /** Prints a paragraph for each table that is absent. */
  void printAbsences() {
    for (String name : List.of("learning", "games")) {
      if (table(name).isEmpty()) {
        System.out.printf("The problems of data/%s are skipped, as it is absent.%n%n", name);
      }
    }
  }

  private SuiteProblem game(List<String> cells) {
    Path file = folder.resolve("games").resolve(cells.get(0));
    boolean pairs = cells.get(0).startsWith("bot_table");
    boolean skew = cells.get(3).contains("(T - T')/2");
    return new SuiteProblem(
        "games-" + (pairs ? "bots" : cells.get(0).replace(".txt", "")) + (skew ? "-skew" : ""),
        "games",
        OptionalDouble.of(Double.parseDouble(cells.get(4))),
        arena -> {
          MatrixGame game = MatrixGame.of(pairs ? pairs(file, skew, arena) : matrix(file, arena));
          return new Posed(game.inclusion(), point -> OptionalDouble.of(game.value(point)));
        });
  }

  static Matrix matrix(Path file, Arena arena) {
    try {
      return MatrixFiles.read(file, arena, _ -> {});
    } catch (InputException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads lines such as ('one', 'other', 7.5), and numbers the names in their order. */
  private static Matrix pairs(Path file, boolean skew, Arena arena) {
    List<String[]> lines =
        lines(file).stream().map(line -> line.replaceAll("[()' ]", "").split(",", -1)).toList();
    List<String> names = lines.stream().map(cells -> cells[0]).distinct().sorted().toList();
    DenseMatrix table = DenseMatrix.allocate(arena, names.size(), names.size());
    for (String[] cells : lines) {
      int i = names.indexOf(cells[0]);
      int j = names.indexOf(cells[1]);
      double score = Double.parseDouble(cells[2]);
      table.set(i, j, table.get(i, j) + (skew ? score / 2 : score));
      table.set(j, i, table.get(j, i) - (skew ? score / 2 : 0));
    }
    return table;
  }

  private List<List<String>> table(String name) {
    Path file = folder.resolve(name).resolve("reference.tsv");
    List<List<String>> rows = new ArrayList<>();
    if (Files.exists(file)) {
      lines(file).stream().skip(1).forEach(line -> rows.add(List.of(line.split("\t", -1))));
    }
    return rows;
  }

  private static List<String> lines(Path file) {
    try {
      return Files.readAllLines(file).stream().filter(line -> !line.isBlank()).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
