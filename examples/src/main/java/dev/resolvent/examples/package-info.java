/**
 * Programs that build a solver once, warm it up, and then solve again on every tick without
 * allocating: {@link PredictiveControl}, {@link Rebalancing} and {@link Cournot}. The other classes
 * stand for the world that feeds them, and know no solver.
 */
@NullMarked
package dev.resolvent.examples;

import org.jspecify.annotations.NullMarked;
