package dev.resolvent.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The judge's cones and the library's share no code, so each checks the other. */
class PlainConeTest {
  static List<PlainCone> cones() {
    return GeneratedPrograms.EVERY_CONE;
  }

  @ParameterizedTest
  @MethodSource("cones")
  void findsTheLibrarysDistancesAndAcceptsItsProjections(PlainCone cone) {
    var random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      double decades = trial % 3 * 4;
      double[] v =
          random
              .doubles(cone.size(), -1, 1)
              .map(x -> x * Math.pow(10, -decades * random.nextDouble()))
              .toArray();
      Vec out = Vec.allocate(Arena.ofAuto(), v.length);
      OurProgram.cone(cone).resolve(1, Vec.of(Arena.ofAuto(), v), out);
      double[] member = out.toArray();
      double rounding = 1e-12 * distance(v, new double[v.length]);
      assertThat(distance(v, cone.nearest(v))).isCloseTo(distance(v, member), within(rounding));
      assertThat(distance(member, cone.nearest(member))).isLessThanOrEqualTo(rounding);
    }
  }

  @ParameterizedTest
  @MethodSource("cones")
  void isRecognisedInTheLibrarysForm(PlainCone cone) {
    assertThat(OurProgram.plain(OurProgram.cone(cone))).isEqualTo(cone);
    assertThat(OurProgram.plain(OurProgram.cone(cone).dual())).isEqualTo(cone.dual());
  }

  private static double distance(double[] a, double[] b) {
    return Math.sqrt(IntStream.range(0, a.length).mapToDouble(i -> Math.pow(a[i] - b[i], 2)).sum());
  }
}
