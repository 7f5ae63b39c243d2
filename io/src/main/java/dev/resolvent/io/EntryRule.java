package dev.resolvent.io;

import java.util.Optional;

/** A condition on the entries of a vector, applied as each is read so that a fault has its line. */
@FunctionalInterface
public interface EntryRule {
  /** Refuses infinities. */
  EntryRule FINITE =
      (index, value) ->
          Double.isFinite(value) ? Optional.empty() : Optional.of("the value is not finite");

  /** Returns what is wrong with the value at an index from 0, if anything. It is never NaN. */
  Optional<String> objection(long index, double value);
}
