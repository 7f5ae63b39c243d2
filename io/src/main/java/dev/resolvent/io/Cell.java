package dev.resolvent.io;

import java.util.function.Function;
import java.util.function.Supplier;

/** The cell in hand. Its text is decoded only when asked for, which a good number never needs. */
record Cell(Supplier<String> decoder, Function<String, InputException> place) {
  String text() {
    return decoder.get();
  }

  InputException error(String cause) {
    return place.apply(cause);
  }
}
