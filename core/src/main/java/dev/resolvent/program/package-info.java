/**
 * Programs with linear constraints: their data, their stopping rule and the arithmetic of their
 * methods. Not exported, and not API.
 *
 * <p>A point is z = (x, y), with one multiplier for each row. Bounds are laid out in the same way:
 * those of the variables, and then those of the rows. The rows of a cone have the cone's apex as
 * both their bounds.
 */
package dev.resolvent.program;
