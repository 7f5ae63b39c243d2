package dev.resolvent.cli;

import dev.resolvent.cli.Answer.Part;
import dev.resolvent.io.MatrixFiles;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.problem.MatrixGame;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code resolvent game}. */
@Command(
    name = "game",
    header = "Solves a zero-sum game.",
    customSynopsis = "resolvent game PAYOFF [OPTIONS]",
    description = {
      "",
      "The row player (x) maximises x'Ay, and the column player (y) minimises it. The objective is the game's value. The residual is the gap max(Ay) - min(A'x); the default tolerance is 1e-8 of the least gap that pure strategies leave.",
      ""
    },
    footer = "%nExample:%n  resolvent game payoffs.csv --json")
final class GameCommand extends SolvingCommand {
  @Parameters(
      paramLabel = "PAYOFF",
      description =
          "The matrix A: delimited text or Matrix Market, plain or gzipped, or a file from convert.")
  Path file;

  @Override
  List<Path> inputs() {
    return List.of(file);
  }

  @Override
  Posed pose(Arena arena, Consumer<String> notes) throws IOException {
    Matrix payoff = MatrixFiles.read(file, arena, notes);
    MatrixGame game = MatrixGame.of(payoff);
    return new Posed(
        game.inclusion(),
        point ->
            new Answer(
                "zero-sum game of " + payoff.rows() + " by " + payoff.columns(),
                OptionalDouble.of(game.value(point)),
                OptionalDouble.empty(),
                List.of(
                    Part.numbered(
                        "x", "row player's probabilities", game.rowStrategy(point), "row"),
                    Part.numbered(
                        "y",
                        "column player's probabilities",
                        game.columnStrategy(point),
                        "column"))));
  }
}
