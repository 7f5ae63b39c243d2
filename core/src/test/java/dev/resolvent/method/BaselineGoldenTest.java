package dev.resolvent.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.offheap.Vec;
import dev.resolvent.solver.Inclusion;
import org.junit.jupiter.api.Test;

/** The iterates of an independent implementation of mirror-prox and of smoothing, to 1e-12. */
class BaselineGoldenTest {
  private Trace<?> trace;

  @Test
  void mirrorProxOnG1() {
    MirrorProx method = begin(MirrorProx.class, "mirror-prox:xx=9,xy=1,yy=4", HeCases.g1(1));
    assertAt(
        1,
        method.answers.point,
        0.3302417555350825,
        0.6697582444649175,
        0.5407034854472448,
        0.4592965145527552);
    assertThat(method.l).isCloseTo(4.596291201783626, within(1e-12));
    assertAt(
        2,
        method.answers.point,
        0.3166548815923156,
        0.6833451184076844,
        0.5669128901848915,
        0.4330871098151084);
    assertAt(
        20,
        method.answers.point,
        0.257075718285369,
        0.7429242817146309,
        0.671626075818834,
        0.328373924181166);
    assertAt(
        20,
        method.answers.alternative,
        0.2741035587690097,
        0.7258964412309903,
        0.6397391342212172,
        0.3602608657787829);
    // At the solution the test compares noise with noise, which must not double L.
    assertAt(500, method.answers.point, HeCases.G1_SOLUTION);
    assertThat(method.l).isCloseTo(4.596291201783626, within(1e-12));
  }

  @Test
  void smoothingWithTheEntropyOnG3() {
    Smoothing method = begin(Smoothing.class, "smoothing:gap=0.1,xx=9,xy=2", HeCases.g3());
    assertAt(
        1,
        method.answers.point,
        0.3638814806627688,
        0.6361185193372313,
        0.9999990463265931,
        9.536734069124173e-07);
    assertThat(method.l).isCloseTo(8.056471805599452, within(1e-12));
    assertAt(
        2,
        method.answers.point,
        0.2927041521192658,
        0.7072958478807342,
        0.998883574399739,
        0.001116425600261033);
    assertAt(
        20,
        method.answers.point,
        0.2612873903659056,
        0.7387126096340942,
        0.6702471394828134,
        0.3297528605171866);
    assertThat(method.l).isCloseTo(32.22588722239781, within(1e-12));
  }

  @Test
  void euclideanSmoothingOnG2() {
    Smoothing method = begin(Smoothing.class, "smoothing:gap=0.1,xy=" + Math.sqrt(5), HeCases.g2());
    assertAt(1, method.answers.point, 0.03301886792452829, -0.00471698113207547, 0, 0);
    assertThat(method.l).isCloseTo(106, within(1e-12));
    assertAt(
        2,
        method.answers.point,
        0.04125133499466001,
        -0.009433962264150936,
        0.2915254663914598,
        -0.6180339887498949);
    assertAt(
        20,
        method.answers.point,
        0.3309638969147066,
        -0.1629652859880959,
        0.2295146030695325,
        -0.9918812022587434);
    assertThat(method.l).isCloseTo(106, within(1e-12));
  }

  private <T extends Iteration> T begin(Class<T> type, String name, Inclusion problem) {
    Trace<T> begun = Trace.ofBlocks(type, name, problem);
    trace = begun;
    return begun.method;
  }

  private void assertAt(int step, Vec actual, double... expected) {
    while (trace.solver.iterations() < step) {
      assertThat(trace.solver.step()).isTrue();
    }
    assertThat(actual.toArray()).containsExactly(expected, within(1e-12));
  }
}
