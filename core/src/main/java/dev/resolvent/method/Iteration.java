package dev.resolvent.method;

/**
 * The state of a method in one solver. Both calls must allocate nothing, and must return as soon as
 * the {@link Driver} says that the solve has ended.
 */
public interface Iteration {

  /**
   * Begins a solve.
   *
   * @param start a point in the domain of B where F is finite; the method may keep or overwrite it
   * @param warm whether what the last solve learnt, such as the step size, is worth keeping. If
   *     not, the method must behave exactly like a new one
   */
  void start(Iterate start, boolean warm);

  /** Takes one step, and offers the driver a candidate. */
  void step();
}
