package dev.resolvent.track;

import java.util.SortedMap;

/**
 * One benchmark with one value of each parameter: what is matched between the two sides.
 *
 * @param benchmark the method's qualified name
 * @param mode JMH's short name for it, such as {@code avgt}
 */
record Case(String benchmark, String mode, SortedMap<String, String> params) {
  static final String AVERAGE = "avgt";

  /** Returns the name that the history knows it by. */
  String key() {
    return benchmark + suffix();
  }

  /** Returns the key without the package. */
  String label() {
    int method = benchmark.lastIndexOf('.');
    return benchmark.substring(benchmark.lastIndexOf('.', method - 1) + 1) + suffix();
  }

  private String suffix() {
    var text = new StringBuilder();
    params.forEach((name, value) -> text.append(' ').append(name).append('=').append(value));
    return mode.equals(AVERAGE) ? text.toString() : text + " (" + mode + ")";
  }
}
