package dev.resolvent.io;

import dev.resolvent.io.Model.Form;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;

/** Hands a model file to the reader of its format. */
final class ModelReader {
  private ModelReader() {}

  static ModelData read(Path file, Form form, Arena arena) throws InputException {
    try (var lines = new Lines(file)) {
      var format = ModelFormat.of(lines);
      boolean mayRetry = format.kind() == ModelFormat.Kind.MPS && form == Form.EITHER;
      // A pipe cannot be opened again, so its text is kept for a second reading.
      if (mayRetry && !Files.isRegularFile(file)) {
        lines.rewind();
      } else {
        lines.release();
      }
      Fields fields = format.begin(lines);
      ModelData data =
          switch (format.kind()) {
            case CBF -> Cbf.read(fields).finish(arena);
            case SDPA -> Sdpa.read(fields).finish(arena);
            case MPS ->
                mayRetry
                    ? eitherForm(fields, format, arena)
                    : Mps.read(fields, form == Form.FIXED).finish(arena);
          };
      data.warnings.addAll(0, format.warnings());
      return data;
    }
  }

  /** Tries free form and then fixed. If both fail, the one that came further names the fault. */
  private static ModelData eitherForm(Fields fields, ModelFormat format, Arena arena)
      throws InputException {
    MpsModel model;
    try {
      model = Mps.read(fields, false);
    } catch (InputException free) {
      try {
        model = fixedForm(fields.lines, format);
      } catch (InputException fixed) {
        throw fixed.line() > free.line() ? fixed : free;
      }
    }
    return model.finish(arena);
  }

  private static MpsModel fixedForm(Lines first, ModelFormat format) throws InputException {
    if (!Files.isRegularFile(first.file())) {
      first.release();
      return Mps.read(format.begin(first), true);
    }
    try (var lines = new Lines(first.file())) {
      lines.release();
      return Mps.read(format.begin(lines), true);
    }
  }
}
