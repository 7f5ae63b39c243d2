/** The problem, the stopping rule, and the one driver that runs every method. */
package dev.resolvent.solver;
