package dev.resolvent.bench;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariableProto;
import com.google.ortools.pdlp.SolveLog;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.resolvent.bench.Claim.Verdict;
import java.io.UncheckedIOException;
import java.util.stream.Stream;

/**
 * PDLP from OR-Tools, with the judge's norms and its treatment of reduced costs. Its time is from
 * its own log, which has presolve and scaling but not the way through Java and protocol buffers.
 */
final class PdlpPeer implements ProgramSolver {
  private final MPModelProto model;

  /** PDLP's claim, and the part of its time that came before the first iteration. */
  record Run(Claim claim, double setUp) {}

  /** Loads the native libraries, and returns the version. */
  static String load() {
    Loader.loadNativeLibraries();
    return "OR-Tools " + OrToolsVersion.getVersionString();
  }

  PdlpPeer(PlainProgram p) {
    MPModelProto.Builder builder = MPModelProto.newBuilder().setObjectiveOffset(p.constant());
    for (int j = 0; j < p.variables(); j++) {
      builder.addVariable(
          MPVariableProto.newBuilder()
              .setObjectiveCoefficient(p.c()[j])
              .setLowerBound(p.lower()[j])
              .setUpperBound(p.upper()[j]));
    }
    var rows = new MPConstraintProto.Builder[p.rows()];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = builder.addConstraintBuilder();
      rows[i].setLowerBound(p.rowLower()[i]).setUpperBound(p.rowUpper()[i]);
    }
    for (int k = 0; k < p.a().size(); k++) {
      rows[p.a().row()[k]].addVarIndex(p.a().column()[k]).addCoefficient(p.a().value()[k]);
    }
    model = builder.build();
  }

  @Override
  public Claim solve(String setting, double tolerance, double limit) {
    return run(setting, tolerance, limit, Integer.MAX_VALUE).claim();
  }

  Run run(String setting, double tolerance, double limit, int iterations) {
    double rayTolerance = ProgramJudge.RAY_TOLERANCE * tolerance / ProgramCase.TOLERANCE;
    String parameters =
        """
      num_threads: 1
      handle_some_primal_gradients_on_finite_bounds_as_residuals: false
      presolve_options { use_glop: %s }
      use_feasibility_polishing: %s
      termination_criteria {
        optimality_norm: OPTIMALITY_NORM_L2
        simple_optimality_criteria { eps_optimal_absolute: %s eps_optimal_relative: %3$s }
        eps_primal_infeasible: %s
        eps_dual_infeasible: %4$s
        time_sec_limit: %s
        iteration_limit: %s
      }
      """
            .formatted(
                setting.equals("presolve"),
                setting.equals("polish"),
                tolerance,
                rayTolerance,
                limit,
                iterations);
    MPSolutionResponse response =
        MPSolver.solveWithProto(
            MPModelRequest.newBuilder()
                .setModel(model)
                .setSolverType(MPModelRequest.SolverType.PDLP_LINEAR_PROGRAMMING)
                .setSolverSpecificParameters(parameters)
                .build());
    if (!response.hasSolverSpecificInfo()) {
      throw new IllegalStateException("PDLP did not run: " + response.getStatusStr());
    }
    SolveLog log;
    try {
      log = SolveLog.parseFrom(response.getSolverSpecificInfo());
    } catch (InvalidProtocolBufferException e) {
      throw new UncheckedIOException(e);
    }
    Verdict verdict =
        switch (log.getTerminationReason()) {
          case TERMINATION_REASON_OPTIMAL -> Verdict.SOLVED;
          case TERMINATION_REASON_PRIMAL_INFEASIBLE -> Verdict.INFEASIBLE;
          case TERMINATION_REASON_DUAL_INFEASIBLE -> Verdict.UNBOUNDED;
          case TERMINATION_REASON_TIME_LIMIT, TERMINATION_REASON_ITERATION_LIMIT -> Verdict.LIMIT;
          default -> Verdict.FAILED;
        };
    double[] z =
        Stream.concat(
                response.getVariableValueList().stream(), response.getDualValueList().stream())
            .mapToDouble(Double::doubleValue)
            .toArray();
    boolean isRay = verdict == Verdict.INFEASIBLE || verdict == Verdict.UNBOUNDED;
    return new Run(
        new Claim(
            verdict,
            log.getSolveTimeSec(),
            log.getIterationCount(),
            isRay ? Claim.NOTHING : z,
            isRay ? z : Claim.NOTHING),
        log.getPreprocessingTimeSec());
  }
}
