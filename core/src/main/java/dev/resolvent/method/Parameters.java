package dev.resolvent.method;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/**
 * A method's name with its parameters, as in {@code peg2:alpha=0.3,sigma=0.5}. The method asks for
 * each parameter that it has, with its default and its range. A default of NaN stands for a value
 * derived from the problem.
 */
final class Parameters {
  final String method;

  /** Whether the defaults are those of the method's paper. */
  final boolean published;

  private final Map<String, String> given = new LinkedHashMap<>();
  private final List<String> known = new ArrayList<>();

  Parameters(String text, boolean published) {
    this.published = published;
    String[] parts = text.toLowerCase(Locale.ROOT).replace(',', ':').split(":", -1);
    method = parts[0].strip();
    for (int i = 1; i < parts.length; i++) {
      String[] pair = parts[i].split("=", -1);
      if (pair.length != 2 || pair[0].isBlank() || pair[1].isBlank()) {
        throw refusal("a parameter is written name=value, but one is '" + parts[i] + "'");
      }
      if (given.put(pair[0].strip(), pair[1].strip()) != null) {
        throw refusal(pair[0].strip() + " is given twice");
      }
    }
  }

  boolean isEmpty() {
    return given.isEmpty();
  }

  boolean has(String name) {
    return given.containsKey(name);
  }

  /** Returns a number whose range the caller checks. */
  double number(String name, double fallback) {
    known.add(name);
    String text = given.get(name);
    if (text == null) {
      return fallback;
    }
    if (!text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d+)?")) {
      throw refusal(name + " must be a number, but is '" + text + "'");
    }
    return Double.parseDouble(text);
  }

  double positive(String name, double fallback) {
    double value = number(name, fallback);
    return require(value > 0 && Double.isFinite(value), name, "positive and finite", value);
  }

  double nonNegative(String name, double fallback) {
    double value = number(name, fallback);
    return require(value >= 0 && Double.isFinite(value), name, "zero or more, and finite", value);
  }

  /** Returns a number in (0, 1]. */
  double share(String name, double fallback) {
    double value = number(name, fallback);
    return require(value > 0 && value <= 1, name, "in (0, 1]", value);
  }

  /** Returns a number in (0, 1). */
  double fraction(String name, double fallback) {
    double value = number(name, fallback);
    return require(value > 0 && value < 1, name, "in (0, 1)", value);
  }

  /** Returns a value that meets its rule, which completes "name must be …", or is derived. */
  double require(boolean holds, String name, String rule, double value) {
    if (!holds && !Double.isNaN(value)) {
      throw refusal(name + " must be " + rule + ", but is " + value);
    }
    return value;
  }

  /** Returns one of the options; the first is the default. */
  String choice(String name, String... options) {
    known.add(name);
    String text = given.getOrDefault(name, options[0]);
    if (!List.of(options).contains(text)) {
      throw refusal(name + " must be " + String.join(" or ", options) + ", but is '" + text + "'");
    }
    return text;
  }

  boolean flag(String name, boolean fallback) {
    return choice(name, String.valueOf(fallback), String.valueOf(!fallback)).equals("true");
  }

  /** Returns the name with the given parameters, once the method has asked for all of them. */
  String checkedName() {
    if (given.isEmpty()) {
      return method;
    }
    var name = new StringJoiner(",", method + ":", "");
    for (Map.Entry<String, String> entry : given.entrySet()) {
      if (!known.contains(entry.getKey())) {
        String others = known.isEmpty() ? "it has none" : "choose from " + String.join(", ", known);
        throw refusal("there is no parameter '" + entry.getKey() + "'; " + others);
      }
      name.add(entry.getKey() + "=" + entry.getValue());
    }
    return name.toString();
  }

  /** Returns an exception whose message begins with the method's name. */
  IllegalArgumentException refusal(String reason) {
    return new IllegalArgumentException(method + ": " + reason);
  }
}
