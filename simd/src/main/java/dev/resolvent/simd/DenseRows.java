package dev.resolvent.simd;

import java.lang.foreign.MemorySegment;

/**
 * A matrix stored row after row.
 *
 * @param rowBytes the distance between the starts of two rows
 */
public record DenseRows(MemorySegment entries, long columns, long rowBytes) {}
