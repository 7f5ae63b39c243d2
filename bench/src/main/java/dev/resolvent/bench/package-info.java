/** Benchmarks, each a ratio against a peer measured in the same run. */
@NullMarked
package dev.resolvent.bench;

import org.jspecify.annotations.NullMarked;
