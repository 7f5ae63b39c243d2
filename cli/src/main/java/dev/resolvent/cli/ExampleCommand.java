package dev.resolvent.cli;

import dev.resolvent.method.Method;
import dev.resolvent.method.Methods;
import dev.resolvent.problem.QuarticSaddle;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code resolvent example}. */
@Command(
    name = "example",
    header = "Solves a published test problem.",
    customSynopsis = "resolvent example NAME [--size K] [--seed S] [OPTIONS]",
    description = {
      "",
      "quartic is Lu and Mei's saddle point: min over x >= 0, max over |y| <= 1, of |Ax - b|_4^4 + <Bx, y> - |Cy - d|_4^4. The answer is x followed by y. The residual is the norm of the certificate; the default tolerance is 1e-4. Every method but auto runs with the paper's settings.",
      ""
    },
    footer = "%nExample:%n  resolvent example quartic --size 2 --method pde")
final class ExampleCommand extends SolvingCommand {
  /** A is then 1.6 GB, and takes a minute to draw. */
  private static final int LARGEST_SIZE = 64;

  @Parameters(paramLabel = "NAME", description = "The problem: quartic.")
  String name;

  @Option(
      names = "--size",
      paramLabel = "K",
      defaultValue = "1",
      converter = Numbers.Count.class,
      description =
          "A is 500K by 100K. The paper runs 1 to 10; the most is "
              + LARGEST_SIZE
              + ". Default: 1.")
  long size;

  @Option(
      names = "--seed",
      paramLabel = "S",
      defaultValue = "1",
      description = "Chooses the random instance. Default: 1.")
  long seed;

  @Override
  List<Path> inputs() {
    return List.of();
  }

  @Override
  Method method(String methodName) {
    return Methods.published(methodName);
  }

  @Override
  Posed pose(Arena arena, Consumer<String> notes) {
    if (!name.equalsIgnoreCase("quartic")) {
      throw new IllegalArgumentException("there is no example '" + name + "'; choose quartic");
    }
    if (size > LARGEST_SIZE) {
      throw new IllegalArgumentException(
          "--size must be at most " + LARGEST_SIZE + ", but is " + size);
    }
    QuarticSaddle quartic = QuarticSaddle.generate((int) size, seed, arena);
    long n = quartic.a().columns();
    return new Posed(
        quartic.inclusion(),
        point ->
            new Answer(
                "quartic saddle point of size " + size + ", seed " + seed,
                OptionalDouble.of(quartic.objective(point)),
                OptionalDouble.empty(),
                List.of(
                    new Answer.Part(
                        "x", "x and y", point, i -> i < n ? "x " + (i + 1) : "y " + (i - n + 1)))));
  }
}
