package dev.resolvent.bench;

import java.util.List;
import java.util.Locale;

/** A solver in the reports on programs, and the settings that it is tried with. */
enum ProgramSide {
  AUTO("`auto`", new Setting("auto")),
  R2HPDHG("`r2hpdhg`", new Setting("r2hpdhg")),
  PDLP("PDLP", new Setting("presolve"), new Setting("plain"), new Setting("polish")),
  HIGHS(
      "HiGHS",
      new Setting("simplex"),
      new Setting("no-presolve"),
      new Setting("primal"),
      new Setting("ipm")),
  OSQP("OSQP", new Setting("polish"), new Setting("polish", 1e3), new Setting("unscaled")),
  SCS("SCS", new Setting("default"), new Setting("default", 1e2), new Setting("unscaled")),
  OJALGO("ojAlgo", new Setting("admm"), new Setting("active-set"));

  /**
   * A group of a solver's options.
   *
   * @param slack how many times the report's tolerance the solver's own is at first
   */
  record Setting(String name, double slack) {
    Setting(String name) {
      this(name, 1);
    }
  }

  final String title;

  @SuppressWarnings("ImmutableEnumChecker") // it comes from List.of
  final List<Setting> settings;

  ProgramSide(String title, Setting... settings) {
    this.title = title;
    this.settings = List.of(settings);
  }

  boolean isOurs() {
    return this == AUTO || this == R2HPDHG;
  }

  boolean isPython() {
    return this == HIGHS || this == OSQP || this == SCS;
  }

  /** Returns whether its work is done in Java, and so needs a warm-up. */
  boolean needsWarming() {
    return isOurs() || this == OJALGO;
  }

  /** Returns whether the solver can be asked for more accuracy when the judge rejects its claim. */
  boolean canTighten() {
    return !isOurs() && this != OJALGO;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
