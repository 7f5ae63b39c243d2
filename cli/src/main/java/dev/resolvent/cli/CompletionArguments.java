package dev.resolvent.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.resolvent.problem.Completion;
import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of {@code complete} that set its objective and bounds. */
final class CompletionArguments {
  @Option(
      names = "--mu",
      order = 1,
      paramLabel = "M",
      converter = Numbers.Positive.class,
      description =
          "The weight of the nuclear norm: more gives a lower rank. Default: from the ratings' spread and density.")
  @Nullable Double mu;

  @Option(
      names = "--lower",
      order = 2,
      paramLabel = "L",
      converter = Limit.class,
      description = "The least prediction, or -inf. Default: the least rating.")
  @Nullable Double lower;

  @Option(
      names = "--upper",
      order = 3,
      paramLabel = "U",
      converter = Limit.class,
      description = "The greatest prediction, or inf. Default: the greatest rating.")
  @Nullable Double upper;

  @Option(
      names = {"--center", "--centre"},
      order = 4,
      paramLabel = "mean|C",
      description =
          "Take the nuclear norm of X - C, which pulls predictions towards C, not 0. The mean predicts best. Default: 0.")
  String center = "0";

  /** Refuses what can be refused before the file is read. */
  void check() {
    if (!isMean() && !Double.isFinite(Numbers.parse(center))) {
      throw new IllegalArgumentException("--center " + center + " is neither 'mean' nor a number");
    }
    double least = lower == null ? Double.NEGATIVE_INFINITY : lower;
    double greatest = upper == null ? Double.POSITIVE_INFINITY : upper;
    if (least > greatest
        || least == Double.POSITIVE_INFINITY
        || greatest == Double.NEGATIVE_INFINITY) {
      throw new IllegalArgumentException(
          "no number lies from --lower %s to --upper %s".formatted(show(least), show(greatest)));
    }
  }

  Completion.Builder configure(Completion.Builder settings, double mean) {
    if (mu != null) {
      settings.mu(mu);
    }
    if (lower != null) {
      settings.lower(lower);
    }
    if (upper != null) {
      settings.upper(upper);
    }
    return settings.center(isMean() ? mean : Numbers.parse(center));
  }

  private boolean isMean() {
    return center.equalsIgnoreCase("mean");
  }

  private static String show(double value) {
    return Double.isFinite(value) ? Numbers.show(value, 8) : value > 0 ? "inf" : "-inf";
  }

  /** The values that were used, defaults included. */
  record Used(Completion completion) implements Answer.Detail {
    @Override
    public void writeJson(JsonGenerator json) throws IOException {
      Report.writeNumber(json, "mu", completion.mu());
      Report.writeNumber(json, "lower", completion.lower());
      Report.writeNumber(json, "upper", completion.upper());
      Report.writeNumber(json, "center", completion.center());
    }

    @Override
    public void writeText(Writer out) throws IOException {
      Report.line(out, "mu", show(completion.mu()));
      Report.line(out, "bounds", show(completion.lower()) + " to " + show(completion.upper()));
      boolean centred = completion.center() != 0;
      Report.line(
          out,
          "center",
          centred ? show(completion.center()) : "0 (--center mean usually predicts better)");
    }
  }

  static final class Limit implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      if (text.matches("(?i)[-+]?inf(inity)?")) {
        return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      }
      double value = Numbers.parse(text);
      if (Double.isNaN(value)) {
        throw new TypeConversionException("'" + text + "' is not a number, inf or -inf");
      }
      return value;
    }
  }
}
