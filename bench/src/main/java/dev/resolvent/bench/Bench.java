package dev.resolvent.bench;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The command behind {@code bench/run}. Each report is a Markdown table on standard output. */
@Command(
    name = "bench/run",
    description = "Remakes the figures in docs/.",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      Page.class,
      VectorsReport.class,
      MatricesReport.class,
      SparseReport.class,
      ThreadsReport.class,
      FunctionsReport.class,
      DecompositionReport.class,
      QuarticTable.class,
      MalitskyReport.class,
      SuiteReport.class,
      LearningReport.class,
      GameReport.class,
      ProgramReport.Linear.class,
      ProgramReport.Infeasible.class,
      ProgramReport.Quadratic.class,
      ProgramReport.Conic.class,
      GrowthReport.class,
      TrafficReport.class,
      SaddleReport.class,
      CovarianceReport.class,
      DenoiseReport.class,
      PicturesReport.class,
      MatrixProxReport.class,
      StepReport.class,
      OperatorReport.class,
      ReadingReport.class,
      MappedReport.class,
      LatencyReport.class,
      DeadlineReport.class,
      StartupReport.class
    })
public final class Bench {
  private Bench() {}

  /** Runs one report. */
  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }
}
