package dev.resolvent.bench;

import dev.resolvent.offheap.Blas;
import dev.resolvent.offheap.Engine;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Remakes the experiments of He's thesis, and tests the two choices that need no user. */
@Command(name = "saddle", description = "Remakes He's tables of composite saddle points.")
final class SaddleReport implements Callable<Integer> {
  enum Part {
    TABLES,
    APPLICATIONS,
    SCALING,
    AUTO
  }

  @Parameters(
      paramLabel = "PART",
      description = "tables, applications, scaling or auto. Default: all.")
  List<Part> parts = new ArrayList<>();

  @Option(names = "--only", description = "Only the problems whose names match.")
  Pattern only = Pattern.compile(".*");

  @Option(names = "--seed", description = "Chooses the random instances.")
  long seed = 1;

  @Option(names = "--rounds", description = "The turns of each finalist against auto.")
  int rounds = 5;

  @Option(names = "--java", description = "Use no native BLAS.")
  boolean inJava;

  @Option(names = "--tiny", description = "A tenth of each dimension, to try the report out.")
  boolean tiny;

  @Override
  public Integer call() throws IOException {
    Blas blas = inJava ? Blas.java() : Blas.auto().withThreads(1);
    System.out.print("BLAS: " + blas.name() + ". ");
    Reports.printMachine();
    for (Part part : parts.isEmpty() ? List.of(Part.values()) : parts) {
      try (Arena arena = Arena.ofConfined()) {
        print(part, new SaddleSetting(only, tiny, seed, Engine.serial(blas), arena));
      }
    }
    return 0;
  }

  private void print(Part part, SaddleSetting setting) {
    switch (part) {
      case TABLES -> {
        for (ThesisTable table : ThesisTable.values()) {
          if (setting.wants(table.problem)) {
            table.print(setting);
          }
        }
      }
      case APPLICATIONS -> new ApplicationTables(setting).print();
      case SCALING -> ScalingTable.print(setting);
      case AUTO -> AutoRace.print(setting, rounds);
    }
  }
}
