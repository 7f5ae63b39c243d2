package dev.resolvent.method;

import static dev.resolvent.method.HeCases.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.operator.Composite;
import dev.resolvent.operator.Gradient;
import dev.resolvent.solver.Inclusion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The iterates of an independent implementation of He's methods, to 1e-12, and its counts. */
class HpeGoldenTest {
  private static final String G1 = ":theta=1,sigma=0.9,xx=9,xy=1,yy=4,adaptive=false";
  private static final String G2 = ":theta=1,sigma=0.9,xy=" + Math.sqrt(5);

  private Trace<Hpe> trace;
  private Hpe hpe;

  /** Γ, ũ and e at the end of each inner pass of the first step, for x and for y. */
  private final List<List<double[]>> passes = List.of(new ArrayList<>(), new ArrayList<>());

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void tsengByBlocksOnG1(boolean opaque) {
    begin("t-bd" + G1, opaque ? HeCases.opaque(HeCases.g1(1), () -> {}) : HeCases.g1(1));
    assertStep(0, 0.3387312361584958, 0.6612687638415041, 0.5412170399928036, 0.4587829600071965);
    assertClose(hpe.lambda, 0.0992423162101564);
    assertCenter(0.4868638815785246, 0.599295258475692, 0.5371265654765911, 0.4751448580720464);
    assertStep(0, 0.3084028046108763, 0.6915971953891238, 0.5661847327587906, 0.4338152672412094);
    assertMean(
        0.312702565611909,
        0.687297434388091,
        0.5644406618899803,
        0.4355593381100196,
        0.7500256425324673,
        0.006734791478217513);
    assertStop(
        125,
        () -> {},
        0.2567050562427783,
        0.7432949437572216,
        0.6743294880586364,
        0.3256705119413635);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void acceleratedBlocksOnG1(boolean opaque) {
    begin(
        "acc-bd" + G1,
        opaque ? HeCases.opaque(HeCases.g1(1), this::notePass) : spied(HeCases.g1(1)));
    assertStep(
        0.01577966516320764,
        0.2994322105227007,
        0.7005677894772991,
        0.6028707912419266,
        0.3971292087580734);
    assertClose(hpe.lambda, 0.6222222222222222);
    assertPass(
        0, 1, 0.1785714285714286, 0.3468013468013468, 0.6531986531986532, 0.2112284460769309);
    assertPass(
        0, 2, 0.5043804031316488, 0.3134624912278172, 0.6865375087721828, 0.1098098339300224);
    assertPass(0, 6, 5.026721576019587, 0.2994322105227007, 0.7005677894772991, 0.0128614988939956);
    assertPass(
        1, 4, 5.825622149887533, 0.6028707912419266, 0.3971292087580734, 0.002918166269212045);
    if (!opaque) {
      // A black box is not called for y's first pass, which x's last evaluation serves.
      assertPass(
          1, 1, 0.4017857142857143, 0.5758214937983509, 0.424178506201649, 0.02299559568725347);
    }
    assertCenter(0.3640826631031651, 0.7319300753893008, 0.6045115364312497, 0.3954884635687503);
    assertStep(
        0.002006761678717843,
        0.2663205374915438,
        0.7336794625084562,
        0.6461641738859282,
        0.3538358261140718);
    assertMean(
        0.274932981490009,
        0.725067018509991,
        0.6374525865731562,
        0.3625474134268438,
        0.2190752034528123,
        0.01323554267757547);
    assertStop(
        15,
        () -> assertPasses(6, 4),
        0.2567049919772233,
        0.7432950080227767,
        0.6743293744542034,
        0.3256706255457967);
  }

  @Test
  void acceleratedBlocksOnG2WithTheAdaptiveStep() {
    begin("acc-bd" + G2, spied(HeCases.g2()));
    assertStep(
        0.05596515043008059,
        0.4919039935276948,
        -0.2606272710226046,
        -0.009822572280581343,
        -0.4164676944173895);
    assertClose(hpe.lambda, 0.3346640106136302);
    assertClose(hpe.t, 0.7611448064773111);
    assertPass(
        0, 1, 0.4980119205559974, 0.3894050009407302, -0.05562928584867575, 0.4641926166050513);
    assertPass(0, 2, 1.58563767105016, 0.4377489748082022, -0.1523172335836197, 0.2001058201395022);
    assertCenter(
        0.5621981149406015, -0.4006975331997419, -0.02234001757136651, -0.9471954336833176);
    assertStep(
        0.001103854435019259, 0.5033506285621795, -0.3491367038250403, -0.08757365658087814, -1);
    assertClose(hpe.t, 0.3929715482291097);
    assertMean(
        0.4713987717085378,
        -0.2562360117558299,
        -0.05217639791582721,
        -0.745039063746947,
        0.6168672590802816,
        0.1912268829419604);
    assertStop(
        28,
        () -> assertPasses(4, 0),
        0.3571428324860945,
        -0.1785717903017791,
        0.0714290273658163,
        -1);
  }

  @Test
  void acceleratedSaddleOnG2() {
    begin("acc-sp-hpe" + G2 + ",adaptive=false", spied(HeCases.g2()));
    var rule = (AcceleratedSaddle) hpe.rule;
    assertStep(
        0.05377913434324602,
        0.3182602927805094,
        -0.1300270790675123,
        0.0919915181224932,
        -0.813513964747973);
    assertClose(hpe.lambda, 1.2);
    assertPass(
        0,
        1,
        0.06944444444444448,
        0.2727272727272728,
        -0.03896103896103897,
        0.5464665204924944 / 1.2);
    assertPass(
        0,
        2,
        0.1874254722360605,
        0.2990447138894138,
        -0.09159592128532097,
        0.2609505328552884 / 1.2);
    assertClose(passes.get(1).get(0), 0, 0);
    assertClose(passes.get(1).get(1), 0.1471517195271021, -0.4414551585813063);
    assertThat(rule.passes).isEqualTo(5);
    assertCenter(0.6699695866406281, -0.2803582934425971, 0.06984736157458174, -0.9198571975542371);
    assertStep(
        0.009682230886718539, 0.4283401836238103, -0.231170867332975, 0.009859287918596913, -1);
    assertThat(rule.passes).isEqualTo(8);
    assertMean(
        0.3654504178828774,
        -0.1753584126037855,
        0.05033014816700568,
        -0.9378379882493243,
        0.2992499185214267,
        0.07033105548860984);
    assertStop(
        15,
        () -> assertThat(rule.passes).isEqualTo(trace.solver.iterations() == 4 ? 6 : 7),
        0.3571427789867466,
        -0.1785714508043249,
        0.07142849176734581,
        -1);
  }

  @Test
  void korpelevichOnG2() {
    begin("korpelevich" + G2 + ",adaptive=false", HeCases.g2());
    assertStep(0, 0.4672441536675831, -0.06674916480965473, 0, 0);
    assertClose(hpe.lambda, 0.1334983296193095);
    assertCenter(0.1731843874836775, -0.1736799888765295, 0.04455451002786449, -0.1336635300835935);
    assertStep(0, 0.5295657170717367, -0.234348877104252, 0.02130235966644481, -0.2030891713773388);
    assertMean(
        0.5173300495546943,
        -0.2124692771106159,
        0.01116851303246976,
        -0.2090909216301718,
        1.800529185647767,
        0.01517977345694462);
    assertStop(112, () -> {}, 0.3571430076924158, -0.1785719383702714, 0.07142871941731557, -1);
  }

  @Test
  void theCountsOfOtherSettingsOnG1() {
    assertThat(stepsOnG1("acc-bd" + G1.replace("false", "true"))).isEqualTo(41);
    assertThat(stepsOnG1("t-bd" + G1.replace("0.9", "0.99"))).isEqualTo(616);
    assertThat(stepsOnG1("t-bd" + G1.replace("0.9", "1"))).isEqualTo(1305);
  }

  private long stepsOnG1(String name) {
    begin(name, HeCases.g1(1));
    do {
      assertThat(trace.solver.step()).isTrue();
    } while (residual() >= 1e-6);
    return trace.solver.iterations();
  }

  private void begin(String name, Inclusion problem) {
    trace = Trace.ofBlocks(Hpe.class, name, problem);
    hpe = trace.method;
  }

  /** Has each gradient of a smooth term note the state of the inner loops. */
  private Inclusion spied(Inclusion problem) {
    var f = (Composite) problem.operator();
    Composite.Smooth primal = f.primal().orElseThrow();
    Composite half = f.withPrimal(spied(primal.gradient()), primal.lipschitz());
    Composite whole =
        f.dual().map(h -> half.withDual(spied(h.gradient()), h.lipschitz())).orElse(half);
    return Inclusion.of(4, whole, problem.resolvent());
  }

  private Gradient spied(Gradient f) {
    return Gradient.of(
        f::value,
        (u, out) -> {
          notePass();
          f.apply(u, out);
        });
  }

  /** A pass has its Γ at its first gradient, and keeps its ũ and e until after the next pass's. */
  private void notePass() {
    // Once the first step is accepted, the blocks' buffers have changed places.
    if (hpe == null || hpe.t > 0) {
      return;
    }
    if (hpe.rule instanceof AcceleratedBlocks rule) {
      note(passes.get(0), rule.first.passes, rule.first.gamma, rule.x);
      note(passes.get(1), rule.second.passes, rule.second.gamma, rule.y);
    } else if (hpe.rule instanceof AcceleratedSaddle rule) {
      note(passes.get(0), rule.passes, rule.gamma, rule.x);
      passes.get(1).add(rule.y.point.toArray());
    }
  }

  private static void note(List<double[]> seen, int pass, double gamma, HpeBlock b) {
    if (!seen.isEmpty()) {
      double[] last = seen.getLast();
      last[1] = b.point.get(0);
      last[2] = b.point.get(1);
      last[3] = b.epsilon();
    }
    while (seen.size() < pass) {
      seen.add(new double[] {gamma, 0, 0, 0});
    }
  }

  private void assertPass(int block, int pass, double... expected) {
    assertClose(passes.get(block).get(pass - 1), expected);
  }

  private void assertPasses(int inX, int inY) {
    var rule = (AcceleratedBlocks) hpe.rule;
    assertThat(new int[] {rule.first.passes, rule.second.passes}).containsExactly(inX, inY);
  }

  private void assertStep(double epsilon, double... point) {
    assertThat(trace.solver.step()).isTrue();
    assertClose(join(hpe.rule.x.keptPoint, hpe.rule.y.keptPoint), point);
    assertClose(hpe.rule.x.epsilon() + hpe.rule.y.epsilon(), epsilon);
  }

  private void assertCenter(double... expected) {
    assertClose(join(hpe.rule.x.center, hpe.rule.y.center), expected);
  }

  /** Takes the third step, and compares the mean of z̃, the norm of the mean of r, and ε. */
  private void assertMean(double... expected) {
    assertThat(trace.solver.step()).isTrue();
    ErgodicTriple mean = hpe.mean;
    assertClose(join(mean.pointX, mean.pointY), Arrays.copyOf(expected, 4));
    assertClose(Math.hypot(mean.residualX.norm(), mean.residualY.norm()), expected[4]);
    assertClose(mean.epsilon(), expected[5]);
  }

  private void assertStop(int steps, Runnable atEachStep, double... point) {
    atEachStep.run();
    while (residual() >= 1e-6) {
      assertThat(trace.solver.step()).isTrue();
      atEachStep.run();
    }
    assertThat(trace.solver.iterations()).isEqualTo(steps);
    assertClose(join(hpe.rule.x.keptPoint, hpe.rule.y.keptPoint), point);
  }

  private double residual() {
    HpeBlock x = hpe.rule.x;
    HpeBlock y = hpe.rule.y;
    double size = Math.max(1, Math.max(x.keptPoint.norm(), y.keptPoint.norm()));
    return Math.max(Math.hypot(x.r.norm(), y.r.norm()) / size, x.epsilon() + y.epsilon());
  }

  private static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(1e-12));
  }

  private static void assertClose(double[] actual, double... expected) {
    assertThat(actual).containsExactly(expected, within(1e-12));
  }
}
