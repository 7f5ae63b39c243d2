/**
 * Memory with a shape. Every vector and matrix lives in the {@link java.lang.foreign.Arena} it was
 * made from, which decides how long it lasts and which threads may touch it. Any number of threads
 * may read one that none is writing. Arithmetic allocates nothing once it is compiled.
 */
package dev.resolvent.offheap;
