package dev.resolvent.internal;

/**
 * Marks an operator whose point ends in Lagrange multipliers. It has no curvature along them, and
 * its residual can stay small however far they overshoot. So a step that divides by a curvature may
 * go so far that no method comes back.
 */
public interface WithMultipliers {}
