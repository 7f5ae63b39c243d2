package dev.resolvent.cli;

import dev.resolvent.io.BinaryFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code resolvent convert}. */
@Command(
    name = "convert",
    header = "Writes the memory-mapped form of a matrix or data set.",
    customSynopsis = "resolvent convert FILE --output OUT [OPTIONS]",
    description = {
      "",
      "fit, game and vi take OUT wherever they take FILE, and give the same answer. They map it and do not parse it, so it may be larger than memory. A table of numbers serves as both a matrix and a data set, unless an option names one of its columns.",
      ""
    },
    exitCodeList = {"0:written", "2:bad usage or input; OUT is left as it was"},
    footer =
        "%nExample:%n  resolvent convert patients.csv.gz --target outcome --output patients.bin%n  resolvent fit patients.bin --loss logistic")
final class ConvertCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "LIBSVM, delimited text or Matrix Market, plain or gzipped.")
  Path file;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "OUT",
      description = "The binary file. It is replaced whole or not at all.")
  Path output;

  @Mixin DataArguments data;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    String contents =
        BinaryFiles.convert(
            file, data.options(), output, note -> err.println("resolvent: note: " + note));
    err.flush();
    spec.commandLine().getOut().println(output + ": " + contents);
    return 0;
  }
}
