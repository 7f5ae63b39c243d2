package dev.resolvent.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RatioTest {
  private static double[] exp(double... logs) {
    return Arrays.stream(logs).map(Math::exp).toArray();
  }

  private static Result result(String pairing, double[]... forks) {
    return new Result(
        new Case("a.B.run", "avgt", new TreeMap<>()),
        Unit.parse("ns/op").orElseThrow(),
        List.of(forks),
        new Environment("", "", "", ""),
        pairing);
  }

  @Test
  void pairsGetStudentsInterval() {
    // The mean is 0.2 and the deviation 0.1; tables give t = 4.3027 for 2 degrees of freedom.
    Ratio ratio = Ratio.paired(exp(0.1, 0.2, 0.3), 0.05);
    assertThat(Math.log(ratio.low())).isCloseTo(0.2 - 0.43027 / Math.sqrt(3), within(1e-5));
    assertThat(Math.log(ratio.high())).isCloseTo(0.2 + 0.43027 / Math.sqrt(3), within(1e-5));
  }

  @Test
  void separateRunsGetWelchsInterval() {
    // Equal variances give 4 degrees of freedom, for which t = 2.7764.
    Ratio ratio = Ratio.unpaired(exp(0.1, 0.2, 0.3), exp(1.1, 1.2, 1.3), 0.05);
    assertThat(Math.log(ratio.high())).isCloseTo(1 + 0.27764 * Math.sqrt(2.0 / 3), within(1e-5));
  }

  @Test
  void intervalsMissTheTruthAsOftenAsTheySay() {
    var random = new SplittableRandom(1);
    int misses = 0;
    for (int trial = 0; trial < 2000; trial++) {
      double[] base =
          DoubleStream.generate(() -> Math.exp(0.02 * random.nextGaussian())).limit(8).toArray();
      double[] head =
          DoubleStream.generate(() -> 1.15 * Math.exp(0.1 * random.nextGaussian()))
              .limit(5)
              .toArray();
      Ratio ratio = Ratio.unpaired(base, head, 0.1);
      misses += ratio.low() > 1.15 || ratio.high() < 1.15 ? 1 : 0;
    }
    assertThat(misses).isBetween(200 - 40, 200 + 40); // three binomial deviations
  }

  @Property(tries = 100)
  void swappingTheSidesInvertsTheInterval(
      @ForAll @Size(min = 3, max = 8) List<@DoubleRange(min = 1, max = 100) Double> first,
      @ForAll @Size(min = 3, max = 8) List<@DoubleRange(min = 1, max = 100) Double> second) {
    double[] a = first.stream().mapToDouble(t -> t).toArray();
    double[] b = second.stream().mapToDouble(t -> t).toArray();
    assertThat(Ratio.unpaired(a, b, 0.05).low() * Ratio.unpaired(b, a, 0.05).high())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void takingTurnsCancelsSlowSpellsAndAStall() {
    double[][] base = {{10, 10, 20, 20, 10}, {20, 20, 20, 20, 20}, {10, 90, 10, 10, 10}};
    double[][] head = {{12, 24, 24, 12, 12}, {24, 24, 24, 24, 24}, {12, 12, 12, 12, 12}};
    assertThat(Ratio.of(result("x", base), result("x", head), 0.05).low())
        .isCloseTo(1.2, within(1e-12));
    assertThat(Ratio.of(result("x", base), result("y", head), 0.05).low()).isLessThan(1);
  }

  @ParameterizedTest
  @CsvSource({
    "1.051,1.3,SLOWER,false",
    "1.049,1.3,UNSURE,true",
    "0.97,1.07,UNSURE,false",
    "0.9,1.049,NOT_SLOWER,false",
    "0.8,0.951,FASTER,false",
    "NaN,NaN,NO_INTERVAL,false"
  })
  void theWholeIntervalDecides(double low, double high, Verdict verdict, boolean needsForks) {
    var rule = new Rule(5, 95);
    var ratio = new Ratio(Math.sqrt(low * high), low, high);
    assertThat(rule.judge(ratio)).isEqualTo(verdict);
    assertThat(Revisions.isInDoubt(ratio, rule)).isEqualTo(needsForks);
  }

  @Test
  void casesAndLooksShareTheRisk() {
    assertThat(new Rule(5, 95).risk(5, false)).isCloseTo(0.01, within(1e-15));
    assertThat(new Rule(5, 95).risk(5, true)).isCloseTo(0.005, within(1e-15));
  }
}
