package dev.resolvent.bench;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.Objects;

/** The far end of a {@link PacedProcess}, for a contender on the JVM. */
final class PacedRun {
  private final Sequence workload;
  private final TickSolver solver;
  private int tick;

  private PacedRun(Sequence workload, TickSolver solver) {
    this.workload = workload;
    this.solver = solver;
  }

  /** Takes the name of a {@link Contender}, and answers requests until its input ends. */
  static void main(String[] args) throws IOException {
    var in = new DataInputStream(new BufferedInputStream(System.in));
    var out = new DataOutputStream(new BufferedOutputStream(System.out));
    System.setOut(System.err); // ojAlgo prints notices
    Sequence workload = Sequence.read(in);
    try (Arena arena = Arena.ofConfined()) {
      PacedRun run = null;
      for (int request = in.read(); request >= 0; request = in.read()) {
        if (request == PacedProcess.START) {
          Settings settings = Settings.parse(in.readDouble(), in.readUTF());
          run = new PacedRun(workload, Contender.valueOf(args[0]).start(workload, settings, arena));
        } else {
          Objects.requireNonNull(run, "no solver is set up")
              .turn(in.readInt(), in.readLong(), in.readLong(), out);
        }
      }
    }
  }

  private void turn(int ticks, long budget, long period, DataOutputStream out) throws IOException {
    double[][] answers = new double[ticks][workload.size()];
    double[][] costs = new double[ticks][2];
    long due = System.nanoTime();
    long spent = 0;
    int done = 0;
    while (done < ticks && (done < 2 || spent < budget)) {
      due += period;
      long nanos = timeAt(due, workload.term(tick++), answers[done]);
      costs[done][0] = (double) nanos;
      costs[done++][1] = (double) solver.work();
      spent += nanos;
    }
    out.writeInt(done);
    Workload.writeRows(out, Arrays.copyOf(costs, done));
    Workload.writeRows(out, Arrays.copyOf(answers, done));
    out.flush();
  }

  private long timeAt(long due, double[] term, double[] answer) {
    // No onSpinWait: a hypervisor may answer it by leaving the guest, which cools the caches.
    while (System.nanoTime() - due < 0) {}
    long start = System.nanoTime();
    solver.solve(term, answer);
    return System.nanoTime() - start;
  }
}
