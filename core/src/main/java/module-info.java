import org.jspecify.annotations.NullMarked;

/** Solvers for 0 ∈ F(x) + B(x). Start at {@link dev.resolvent.solver.Solver}. */
@NullMarked
module dev.resolvent.core {
  requires transitive dev.resolvent.offheap;
  requires dev.resolvent.simd;
  requires static jdk.jfr;
  requires static org.jspecify;

  exports dev.resolvent.method;
  exports dev.resolvent.operator;
  exports dev.resolvent.problem;
  exports dev.resolvent.prox;
  exports dev.resolvent.solver;
}
