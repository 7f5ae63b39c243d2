package dev.resolvent.method;

/**
 * An algorithm with its settings. It is immutable, and any number of solvers may share it. {@link
 * Methods} has the built-in ones.
 */
public interface Method {

  /** Returns the name that reports show. */
  String name();

  /**
   * Sets the algorithm up for one solver. All its memory is taken here, through the driver.
   *
   * @throws IllegalArgumentException with the reason, if the method does not fit the problem
   */
  Iteration bind(Driver driver);
}
