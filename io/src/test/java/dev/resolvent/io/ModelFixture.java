package dev.resolvent.io;

import java.io.IOException;

/** Reads models from text in which a bar may stand for a line break. */
abstract class ModelFixture extends ReaderFixture {
  static final double INF = Double.POSITIVE_INFINITY;
  static final double ROOT_TWO = Math.sqrt(2);

  Model model(String text) throws IOException {
    return Model.read(file(text.replace('|', '\n')), arena);
  }
}
