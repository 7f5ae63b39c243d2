/** The algorithms, and the interface between an algorithm and the solver that drives it. */
package dev.resolvent.method;
