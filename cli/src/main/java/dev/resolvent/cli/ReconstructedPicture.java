package dev.resolvent.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.resolvent.cli.PictureArguments.Input;
import dev.resolvent.io.Picture;
import dev.resolvent.problem.Reconstruction;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** The answer of {@code resolvent reconstruct}, which grows by a channel at a time. */
final class ReconstructedPicture implements Answer.Detail {
  private final Input input;
  private final List<double[]> channels;
  private final double[] noise;
  private final double[] nu;
  private final double[] objectives;
  private final double[] gaps;

  ReconstructedPicture(Input input) {
    this.input = input;
    channels = new ArrayList<>(input.picture.channels());
    noise = new double[channels.size()];
    nu = new double[channels.size()];
    objectives = new double[channels.size()];
    gaps = new double[channels.size()];
  }

  /** Takes a channel's point, and returns the answer so far. */
  Answer with(int channel, Reconstruction problem, double[] point) {
    channels.set(channel, problem.picture(point));
    noise[channel] = problem.noise();
    nu[channel] = problem.nu();
    objectives[channel] = problem.objective(point);
    gaps[channel] = problem.gap(point);
    Picture picture = input.picture;
    long hidden = input.hidden();
    return new Answer(
        (channels.size() == 1 ? "grey" : "RGB")
            + " picture of "
            + PictureArguments.size(picture.rows(), picture.columns())
            + (hidden == 0 ? "" : String.format(Locale.ROOT, ", %,d of them filled in", hidden)),
        OptionalDouble.of(Arrays.stream(objectives).sum()),
        OptionalDouble.empty(),
        List.of(),
        List.of(new DualityGap(Arrays.stream(gaps).sum()), this));
  }

  Picture picture() {
    return input.picture.filledWith(channels);
  }

  @Override
  public void writeJson(JsonGenerator json) throws IOException {
    json.writeNumberField("rows", input.picture.rows());
    json.writeNumberField("columns", input.picture.columns());
    json.writeNumberField("channels", channels.size());
    Report.writeArray(json, "noise", noise);
    Report.writeArray(json, "nu", nu);
    json.writeArrayFieldStart("x");
    for (double[] channel : channels) {
      for (double sample : channel) {
        json.writeNumber(sample);
      }
    }
    json.writeEndArray();
  }

  @Override
  public void writeText(Writer out) throws IOException {
    Report.line(out, "noise", listed(noise) + " (estimated; white is 1)");
    Report.line(out, "nu", listed(nu));
  }

  private static String listed(double[] values) {
    return Arrays.stream(values)
        .mapToObj(value -> Numbers.show(value, 3))
        .collect(Collectors.joining(", "));
  }
}
