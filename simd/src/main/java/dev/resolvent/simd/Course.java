package dev.resolvent.simd;

/**
 * One kernel's way to compiled code: rounds of {@link Drill} until C2 should have noticed it, and
 * then a wait for the compiler, during which more calls would only make garbage.
 */
final class Course {
  /** C2 takes a method after 5000 calls, or after 600 with 15,000 turns of its loops. */
  private static final int ROUNDS = 8;

  /** Calls count only once C1 has compiled the method, so a frugal course first waits for that. */
  private static final int[] FRUGAL_ROUNDS = {2, 20};

  /** Ordinary drills make up to 200 MB of garbage a kernel. */
  private static final long AMPLE_HEAP = 4L << 30;

  /** After this long C2 may not have noticed, or have thrown its code away. */
  private static final long WAIT_NANOS = 60_000_000;

  private static final long FRUGAL_WAIT_NANOS = 300_000_000;

  /** A kernel that so many waits do not get compiled stays scalar. */
  private static final int MOST_WAITS = 200;

  enum State {
    DRILLING,
    WAITING,
    COMPILED,
    GIVEN_UP
  }

  final Kernel kernel;
  private final boolean frugal = Vm.neverCollects() && Vm.freeHeap() < AMPLE_HEAP;
  private int round;
  private int roundsLeft = frugal ? FRUGAL_ROUNDS[0] : ROUNDS;
  private int waits;
  private long waitingSince;

  Course(Kernel kernel) {
    this.kernel = kernel;
  }

  /** Does a few milliseconds of work. */
  State advance(Drill drill) {
    if (drill.isCompiled(kernel)) {
      return State.COMPILED;
    }
    if (roundsLeft > 0) {
      exercise(drill);
      waitingSince = System.nanoTime();
      return State.DRILLING;
    }
    if (System.nanoTime() - waitingSince > (frugal ? FRUGAL_WAIT_NANOS : WAIT_NANOS)) {
      // The JVM looks at a method's count once in 1024 calls.
      roundsLeft = frugal && waits == 0 ? FRUGAL_ROUNDS[1] : 4;
      waits++;
    }
    return waits > MOST_WAITS ? State.GIVEN_UP : State.WAITING;
  }

  private void exercise(Drill drill) {
    if (round == 0) {
      drill.exerciseTwin(kernel);
    }
    if (frugal) {
      drill.exerciseFrugally(kernel, round % 8 == 1);
    } else {
      drill.exercise(kernel);
    }
    round++;
    roundsLeft--;
  }
}
