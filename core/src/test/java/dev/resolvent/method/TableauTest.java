package dev.resolvent.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.lang.foreign.Arena;
import java.lang.reflect.Proxy;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TableauTest {
  /** The deadline strikes at a third of the polls, so most pivots are made in pieces. */
  @Property(tries = 40, seed = "4")
  void afterAnyPivotsAProductSolvesForTheFreePart(
      @ForAll @IntRange(min = 1, max = 110) int n, @ForAll long seed) {
    var random = new SplittableRandom(seed);
    Arena arena = Arena.ofAuto();
    DenseMatrix m = DenseMatrix.allocate(arena, n, n);
    for (int i = 0; i < n; i++) {
      m.row(i).copyFrom(random.doubles(n, -1, 1).toArray());
      m.set(i, i, n + 1.0);
    }
    var driver =
        (Driver)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Driver.class},
                (_, call, _) ->
                    call.getName().equals("hasTime") ? random.nextInt(3) > 0 : Workspace.of(arena));
    var tableau = new Tableau(driver, m);
    while (!tableau.catchUp()) {}
    for (int pivots = 0; pivots < 2 * n; pivots++) {
      boolean done = tableau.pivot(random.nextInt(n));
      while (!done) {
        done = tableau.catchUp();
      }
    }

    Vec given = Vec.allocate(arena, n);
    Vec found = Vec.allocate(arena, n);
    for (int i = 0; i < n; i++) {
      given.set(i, tableau.isFree(i) ? random.nextDouble(-1, 1) : 0);
    }
    tableau.multiply(given, found);
    for (int i = 0; i < n; i++) {
      double product = 0;
      for (int k = 0; k < n; k++) {
        product += tableau.isFree(k) ? m.get(i, k) * found.get(k) : 0;
      }
      assertThat(product).isCloseTo((tableau.isFree(i) ? given : found).get(i), within(1e-12));
    }
  }
}
