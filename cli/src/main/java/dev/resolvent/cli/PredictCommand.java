package dev.resolvent.cli;

import dev.resolvent.io.DataOptions;
import dev.resolvent.io.DataOptions.Missing;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code resolvent predict}. */
@Command(
    name = "predict",
    header = "Applies a saved model to new rows.",
    customSynopsis = "resolvent predict MODEL DATA [OPTIONS]",
    description = {
      "",
      "Prints a table with a line for each row. Columns are matched by name, in any order; others are ignored. If the target is there, the mean loss and any accuracy are reported too.",
      ""
    },
    footer =
        "%nExample:%n  resolvent fit old.csv --loss logistic --output model.json%n  resolvent predict model.json new.csv")
final class PredictCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "MODEL", description = "The JSON that fit wrote.")
  Path modelFile;

  @Parameters(
      index = "1",
      paramLabel = "DATA",
      description = "LIBSVM or delimited text, as the model's data were, or a file from convert.")
  Path file;

  @Option(
      names = "--missing",
      paramLabel = "drop|mean",
      description =
          "Predict NA for a row with an empty, NA or NaN cell, or fill in the mean that the model saved. Default: as in the fit.")
  @Nullable String missing;

  @Option(
      names = "--unseen-as-missing",
      description = "Treat a word that the model does not know as a missing cell.")
  boolean unseenAsMissing;

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      description = "Whether the first row holds names. Without them, columns match by position.")
  @Nullable String header;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description =
          "Write the predictions to FILE: a table if it is named like out.csv, and JSON otherwise.")
  @Nullable Path output;

  @Option(names = "--json", description = "Print one JSON object in place of the table.")
  boolean json;

  @Override
  public Integer call() throws IOException {
    OutputFile target = output == null ? null : new OutputFile(output, List.of(modelFile, file));
    SavedModel model = SavedModel.read(modelFile);
    var predictions = new Predictions(model);
    List<String> notes = new ArrayList<>(model.encoding.read(file, options(model), predictions));
    if (!model.status.equals("solved")) {
      notes.add(modelFile + ": its fit ended as " + model.status + ", not solved");
    }
    if (predictions.unknown() > 0) {
      notes.add("rows without a prediction, for a gap or an overflow: " + predictions.unknown());
    }
    if (target != null) {
      target.write(target.isTable() ? predictions::writeCsv : predictions::writeJson);
    }
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      predictions.writeJson(out);
    } else if (target != null) {
      out.write(predictions.summary() + "\n");
    } else {
      predictions.writeCsv(out);
      if (predictions.isScored()) {
        notes.add(predictions.summary());
      }
    }
    out.flush();
    notes.forEach(note -> SolvingCommand.note(spec, note));
    return 0;
  }

  private DataOptions options(SavedModel model) {
    Missing treatment = missing == null ? model.missing : TableArguments.missing(missing);
    if (unseenAsMissing && treatment == Missing.ERROR) {
      throw new IllegalArgumentException("--unseen-as-missing needs --missing drop or mean");
    }
    var options = new DataOptions().missing(treatment).unseenWordsAreGaps(unseenAsMissing);
    return header == null ? options : options.header(TableArguments.header(header));
  }
}
