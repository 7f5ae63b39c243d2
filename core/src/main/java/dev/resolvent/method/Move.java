package dev.resolvent.method;

import dev.resolvent.offheap.Vec;
import org.jspecify.annotations.Nullable;

/**
 * How a step from x forms the point w that goes to the resolvent:
 *
 * <pre>w = x + inertia·(x − x⁻) − step·(F(x) + shift·(x − anchor)) − reflection·(F(x) − F(x⁻))
 * </pre>
 *
 * <p>A new move has no terms but x − step·F(x). A method keeps one and changes it in place.
 */
@SuppressWarnings("exports") // JSpecify is needed to compile this module, not to use it
public final class Move {
  private @Nullable Iterate previous;
  private double inertia;
  private double reflection;
  private @Nullable Vec anchor;
  private double shift;

  /** Creates the plain forward-backward move. */
  public Move() {}

  /** Sets the terms that look back to the iterate x⁻. */
  public void extrapolate(Iterate previous, double inertia, double reflection) {
    this.previous = previous;
    this.inertia = inertia;
    this.reflection = reflection;
  }

  /** Sets the term that pulls towards an anchor. */
  public void pull(Vec anchor, double shift) {
    this.anchor = anchor;
    this.shift = shift;
  }

  /** Returns x⁻, if one was set. */
  public @Nullable Iterate previous() {
    return previous;
  }

  /** Returns the coefficient of x − x⁻. */
  public double inertia() {
    return inertia;
  }

  /** Returns the coefficient of F(x) − F(x⁻). */
  public double reflection() {
    return reflection;
  }

  /** Returns the anchor, if one was set. */
  public @Nullable Vec anchor() {
    return anchor;
  }

  /** Returns the coefficient of x − anchor. */
  public double shift() {
    return shift;
  }
}
