/**
 * Kernels in families. Each {@code XKernels} class is the scalar reference and the specification;
 * its subclass {@code VectorXKernels} gives the same bits with the Vector API, at every width.
 *
 * <p>Three rules keep the bits equal: both twins fuse the same multiply-adds (see {@link Fma}), a
 * fixed order of summation (see {@link Order}), and the library's own polynomials for exp and log.
 * NaN results are equal as NaN, not by payload.
 *
 * <p>Segments are native and hold doubles. A range {@code [from, to)} counts elements and applies
 * to every segment of a call unless the kernel says otherwise. An output may be one of the inputs,
 * but must not overlap it at an offset. Kernels keep no state and, once compiled, allocate nothing.
 *
 * <p>No vector is passed to or returned from a method of ours, although that repeats some lines: C2
 * keeps a vector in a register only if it inlines every method that touches it, and a few segment
 * accesses use up its inlining budget. Lanes are added in spelt-out lines, as C2 compiles a loop
 * over them to a switch.
 *
 * <p>A running sum is the argument of its addition, never the receiver. Once a process has used
 * mapped segments C2 may stop trusting its profiles, and it then allocates a vector that is both
 * carried round a loop and called.
 *
 * <p>A loop over a segment takes an {@linkplain Order#opaque opaque} stride.
 *
 * <p>A method must also stay below about sixty vector operations, as the dense kernels just do.
 * Beyond that C1 runs out of registers as it adds profiling, and the method may never reach C2.
 */
package dev.resolvent.simd;
