package dev.resolvent.cli;

import dev.resolvent.io.DataOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how to read a data set that has a target. */
final class DataArguments {
  @Option(
      names = "--target",
      paramLabel = "COLUMN",
      description = "The column to predict, by name or by number from 1. Default: the last.")
  @Nullable String target;

  @Mixin TableArguments table;

  DataOptions options() {
    DataOptions options = table.options();
    return target == null ? options : options.target(target);
  }
}
