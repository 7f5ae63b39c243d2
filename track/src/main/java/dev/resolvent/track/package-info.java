/** The command behind {@code bench/compare}: it finds regressions in JMH benchmarks. */
@NullMarked
package dev.resolvent.track;

import org.jspecify.annotations.NullMarked;
