package dev.resolvent.io;

import static dev.resolvent.io.InputException.quote;

import dev.resolvent.io.DataOptions.Target;
import dev.resolvent.offheap.Vec;
import java.util.List;

/** What the target column may hold, and the double that stands for each of its cells. */
interface Targets {
  static Targets of(Target kind) {
    return kind == Target.TWO_LABELS ? new TwoLabels() : new Numbers(kind == Target.NOT_NEGATIVE);
  }

  boolean takesWords();

  /** Checks a finite number, be its row kept or not. */
  default void check(double number, Cell cell) throws InputException {}

  /** Returns what stands for the cell of a kept row; {@code number} is NaN for a word. */
  double code(double number, Cell cell) throws InputException;

  /** Turns all codes into targets, and returns the labels of −1 and +1 if there are any. */
  default List<String> finish(Vec codes, Origin origin) throws InputException {
    return List.of();
  }

  /** Numbers stand for themselves. */
  record Numbers(boolean counts) implements Targets {
    @Override
    public boolean takesWords() {
      return false;
    }

    @Override
    public void check(double number, Cell cell) throws InputException {
      if (counts && number < 0) {
        throw cell.error(
            "the target " + quote(cell.text()) + " is negative, and this loss is for counts");
      }
    }

    @Override
    public double code(double number, Cell cell) {
      return number;
    }
  }
}
