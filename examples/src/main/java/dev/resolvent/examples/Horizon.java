package dev.resolvent.examples;

import static dev.resolvent.examples.Tanks.LEVELS;
import static dev.resolvent.examples.Tanks.PUMPS;

/**
 * What a plan for the {@link Tanks} must minimise and obey. It has a stage for each tick ahead: the
 * pumps' inputs u, and then the levels x after that tick. A stage costs ½‖lower levels − targets‖²
 * + ½ρ‖u‖², and obeys x = A·(the levels before) + B·u.
 *
 * <p>No tank may rise above its brim. Stopping the pumps lowers a level near its brim by far more
 * than a disturbance can raise it, so there always is a feasible plan.
 */
public final class Horizon {
  /** The variables of a stage. */
  public static final int STAGE = PUMPS + LEVELS;

  /** The ρ at which a pump's whole swing costs about as much as an error of 1 cm. */
  public static final double EFFORT = 0.1;

  /** Some targets lie above the lower tanks' brims, and some ask too much of the upper tanks. */
  private static final double[] BRIM = {2.5, 2.5, 1, 1};

  /** The columns of B, and then those of A. */
  private static final double[][] GAINS = new double[STAGE][LEVELS];

  static {
    for (int place = 0; place < STAGE; place++) {
      if (place >= PUMPS) {
        GAINS[place][place - PUMPS] = 1;
      }
      Tanks.predict(GAINS[place], place == 0 ? 1 : 0, place == 1 ? 1 : 0);
    }
  }

  private Horizon() {}

  /** Returns a variable's entry on the diagonal of the cost's Hessian. */
  public static double weight(int variable) {
    int place = variable % STAGE;
    return place < PUMPS ? EFFORT : place < 2 * PUMPS ? 1 : 0;
  }

  /** Returns a variable's lower bound. */
  public static double lower(int variable) {
    return variable % STAGE < PUMPS ? -Tanks.SWING : Double.NEGATIVE_INFINITY;
  }

  /** Returns a variable's upper bound. */
  public static double upper(int variable) {
    return variable % STAGE < PUMPS ? Tanks.SWING : brim(variable % STAGE - PUMPS);
  }

  /** Returns the highest level allowed in a tank. */
  public static double brim(int tank) {
    return BRIM[tank];
  }

  /** Returns an entry of A: the cm in a tank that a cm in another becomes in a tick. */
  public static double carried(int tank, int from) {
    return GAINS[PUMPS + from][tank];
  }

  /**
   * Returns an entry of the equations x − A·(the levels before) − B·u = 0, one for each stage and
   * tank. The first stage has the measured levels on its right-hand side instead.
   */
  public static double dynamics(int row, int variable) {
    int tank = row % LEVELS;
    int place = variable % STAGE;
    int stagesBack = row / LEVELS - variable / STAGE;
    if (stagesBack == (place < PUMPS ? 0 : 1)) {
      return -GAINS[place][tank];
    }
    return stagesBack == 0 && place == PUMPS + tank ? 1 : 0;
  }
}
