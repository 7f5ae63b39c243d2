package dev.resolvent.bench;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * What a side says of a program. The point and the ray are laid out as (x, y), or are empty.
 *
 * @param seconds of set-up and solving
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Claim(Verdict verdict, double seconds, long iterations, double[] point, double[] ray) {
  static final double[] NOTHING = {};

  enum Verdict {
    SOLVED,
    INFEASIBLE,
    UNBOUNDED,
    /** It ran out of time, or was cut off. */
    LIMIT,
    /** It gave up, refused the program, or crashed. */
    FAILED
  }

  static Claim empty(Verdict verdict, double seconds) {
    return new Claim(verdict, seconds, 0, NOTHING, NOTHING);
  }

  Claim withSeconds(double other) {
    return new Claim(verdict, other, iterations, point, ray);
  }

  /** Returns the scalars, the length of the point, the point and the ray, as words. */
  String line() {
    return DoubleStream.concat(DoubleStream.of(point), DoubleStream.of(ray))
        .mapToObj(value -> " " + value)
        .collect(
            Collectors.joining(
                "", verdict + " " + seconds + " " + iterations + " " + point.length, ""));
  }

  static Claim parse(String line) {
    String[] words = line.split(" ", -1);
    double[] numbers = Arrays.stream(words).skip(4).mapToDouble(Double::parseDouble).toArray();
    int size = Integer.parseInt(words[3]);
    return new Claim(
        Verdict.valueOf(words[0]),
        Double.parseDouble(words[1]),
        Long.parseLong(words[2]),
        Arrays.copyOf(numbers, size),
        Arrays.copyOfRange(numbers, size, numbers.length));
  }
}
