package dev.resolvent.bench;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The solvers in the latency report, and the settings among which each may choose. */
enum Contender {
  RESOLVENT("Resolvent"),
  OJALGO_ACTIVE_SET("ojAlgo active set"),
  OJALGO_ADMM("ojAlgo ADMM"),
  HIPPARCHUS("Hipparchus"),
  OSQP("OSQP");

  /**
   * A setting and its choices, of which the search starts with the first.
   *
   * @param counted whether it changes only the number of iterations, which judges it better than a
   *     noisy clock
   */
  record Knob(String name, boolean counted, List<String> choices) {
    static Knob timed(String name, String... choices) {
      return new Knob(name, false, List.of(choices));
    }

    static Knob counted(String name, String... choices) {
      return new Knob(name, true, List.of(choices));
    }
  }

  /** Beyond so many stages the sparse form is far the quicker for Resolvent. */
  private static final int SHORT_HORIZON = 10;

  final String label;

  Contender(String label) {
    this.label = label;
  }

  boolean isJvmPeer() {
    return this != RESOLVENT && this != OSQP;
  }

  boolean hasTolerance() {
    return this != OJALGO_ACTIVE_SET && this != OJALGO_ADMM;
  }

  /** Returns the settings to search, those that matter most first. */
  List<Knob> knobs(Sequence workload) {
    List<Knob> knobs = new ArrayList<>(ownKnobs(workload));
    if (this != RESOLVENT && workload.shifts()) {
      knobs.addFirst(new Knob("shift", this == OSQP, List.of("yes", "no")));
    }
    return knobs;
  }

  Settings firstSettings(Sequence workload, double tolerance) {
    return new Settings(
        tolerance,
        knobs(workload).stream()
            .collect(Collectors.toMap(Knob::name, knob -> knob.choices().getFirst())));
  }

  private List<Knob> ownKnobs(Sequence workload) {
    return switch (this) {
      case RESOLVENT, OJALGO_ADMM -> List.of();
      case OJALGO_ACTIVE_SET ->
          workload instanceof Plans
              ? List.of(Knob.timed("system", "CG", "direct"), Knob.timed("repair", "yes", "no"))
              : List.of(Knob.timed("system", "CG", "direct"));
      case HIPPARCHUS ->
          List.of(
              Knob.timed("rho_updates", "0", "1", "10"),
              Knob.timed("scaling", "no", "yes"),
              Knob.timed("polishing", "no", "yes"),
              Knob.timed("alpha", "1.6", "1.0"));
      case OSQP ->
          List.of(
              // The first two start near a whole grid's best, which single changes can miss.
              workload instanceof Workload dense && dense.simplex()
                  ? Knob.counted("alpha", "1.3", "1.6", "1.0")
                  : Knob.counted("alpha", "1.0", "1.3", "1.6"),
              penalties(workload),
              Knob.counted("scaling", "0", "10"),
              Knob.timed("check_termination", "2", "3", "5", "1", "10"),
              Knob.timed("polishing", "no", "yes"));
    };
  }

  private static Knob penalties(Sequence sequence) {
    return switch (sequence) {
      case Plans _ -> Knob.counted("rho", "0.03", "0.1", "0.01", "0.3", "adaptive");
      case Workload dense when dense.simplex() ->
          Knob.counted("rho", "0.3", "1", "0.1", "3", "adaptive");
      case Workload _ -> Knob.counted("rho", "0.03", "0.01", "0.1", "0.3", "adaptive");
    };
  }

  /** Returns the forms of a sequence that this contender is timed on. */
  List<Sequence> forms(Sequence sequence) {
    if (!(sequence instanceof Plans plans)) {
      return List.of(sequence);
    }
    return switch (this) {
      case OJALGO_ACTIVE_SET, HIPPARCHUS -> List.of(plans.in(false)); // their algebra is dense
      case OJALGO_ADMM, OSQP -> List.of(plans.in(true), plans.in(false));
      case RESOLVENT ->
          plans.form().stages() <= SHORT_HORIZON
              ? List.of(plans.in(true), plans.in(false))
              : List.of(plans.in(true));
    };
  }

  /** Sets a solver up in this JVM. */
  TickSolver start(Sequence sequence, Settings settings, Arena arena) {
    return switch (sequence) {
      case Workload workload -> startOn(workload, settings, arena);
      case Plans plans -> startOn(plans, settings, arena);
    };
  }

  private TickSolver startOn(Plans plans, Settings settings, Arena arena) {
    return switch (this) {
      case RESOLVENT -> new ResolventPlans(plans, settings.tolerance(), arena).warmUp();
      case OJALGO_ACTIVE_SET -> new OjAlgoActiveSetPlans(plans.form(), settings);
      case OJALGO_ADMM -> new OjAlgoAdmmPlans(plans.form(), settings);
      case HIPPARCHUS -> new HipparchusPlans(plans.form(), settings);
      case OSQP -> throw new IllegalArgumentException("OSQP runs in Python");
    };
  }

  private TickSolver startOn(Workload workload, Settings settings, Arena arena) {
    return switch (this) {
      case RESOLVENT -> new ResolventTicks(workload, settings, arena);
      case OJALGO_ACTIVE_SET -> new OjAlgoActiveSet(workload, settings);
      case OJALGO_ADMM -> new OjAlgoAdmm(workload, settings);
      case HIPPARCHUS -> new HipparchusAdmm(workload, settings);
      case OSQP -> throw new IllegalArgumentException("OSQP runs in Python");
    };
  }
}
