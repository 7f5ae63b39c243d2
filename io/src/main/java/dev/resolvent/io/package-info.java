/**
 * Reads LIBSVM, delimited text and Matrix Market files, plain or gzipped, in one pass. Formats are
 * told apart by content. Every fault is an {@link dev.resolvent.io.InputException}.
 */
package dev.resolvent.io;
