/** The {@code resolvent} command. It parses, calls and prints, and holds no mathematics. */
@NullMarked
package dev.resolvent.cli;

import org.jspecify.annotations.NullMarked;
