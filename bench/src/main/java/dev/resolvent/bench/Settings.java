package dev.resolvent.bench;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A solver's own tolerance, and its other settings by name. */
record Settings(double tolerance, Map<String, String> choices) {

  /** Reads what {@link #words} wrote. */
  static Settings parse(double tolerance, String words) {
    return new Settings(
        tolerance,
        Stream.of(words.split(" ", -1))
            .filter(word -> !word.isEmpty())
            .map(word -> word.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
  }

  /** Returns the choices as words of the form name=value. */
  String words() {
    return new TreeMap<>(choices)
        .entrySet().stream().map(Object::toString).collect(Collectors.joining(" "));
  }

  String get(String name) {
    return Objects.requireNonNull(choices.get(name), name);
  }

  boolean isOn(String name) {
    return "yes".equals(choices.get(name));
  }

  Settings with(String name, String choice) {
    Map<String, String> changed = new TreeMap<>(choices);
    changed.put(name, choice);
    return new Settings(tolerance, changed);
  }

  Settings withTolerance(double tolerance) {
    return new Settings(tolerance, choices);
  }
}
