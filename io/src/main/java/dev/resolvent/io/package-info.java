/**
 * Reads LIBSVM, delimited text and Matrix Market files, plain or gzipped, in one pass, and converts
 * them to binary files that are mapped. Reads {@link dev.resolvent.io.Model}s from MPS, QPS, CBF
 * and SDPA files. Formats are told apart by content. Every fault in a file is an {@link
 * dev.resolvent.io.InputException}.
 *
 * <p>Until a text has been read to its end, all but its first few megabytes wait in {@code
 * java.io.tmpdir}, or in memory if nothing can be written there.
 */
package dev.resolvent.io;
