package dev.resolvent.solver;

import dev.resolvent.method.Held;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Turns a point that a method holds in its own buffers into a scored candidate. */
final class HeldPoints {
  private final Stepper stepper;
  private final Referee referee;
  private final Slot written;
  private final Slot sharpened;
  private final BiConsumer<Slot, Slot> countTrial;

  /** The point of the last step, while it has not been scored. */
  @Nullable Held waiting;

  double lastScore;

  HeldPoints(
      Stepper stepper,
      Referee referee,
      Slot written,
      Slot sharpened,
      BiConsumer<Slot, Slot> countTrial) {
    this.stepper = stepper;
    this.referee = referee;
    this.written = written;
    this.sharpened = sharpened;
    this.countTrial = countTrial;
  }

  /** Scores a point, and returns the candidate that stands for it. */
  Slot score(Held point) {
    waiting = null;
    referee.vacate(written);
    double epsilon = stepper.adopt(referee.best(), point, written);
    if (!(epsilon > 0)) {
      lastScore = referee.consider(written);
      return written;
    }
    boolean atRoundingLevel = written.certificateNorm <= 16 * written.roundingError();
    written.epsilon = epsilon;
    written.tripleNorm = written.certificateNorm;
    written.dropCertificate();
    lastScore = referee.consider(written);
    written.epsilon = 0;
    boolean needsCertificate = atRoundingLevel || !(lastScore < Double.POSITIVE_INFINITY);
    boolean mayEvaluate =
        referee.isRunning() && referee.evaluations() < referee.limits().evaluations();
    return needsCertificate && written.finite && mayEvaluate ? sharpen() : written;
  }

  private Slot sharpen() {
    referee.vacate(sharpened);
    stepper.descend(written.point, written.stepSize, written.value, sharpened);
    stepper.complete(written, null, sharpened);
    countTrial.accept(written, sharpened);
    lastScore = referee.consider(sharpened);
    return sharpened;
  }
}
