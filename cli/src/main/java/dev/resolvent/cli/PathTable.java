package dev.resolvent.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.resolvent.problem.PathResult;
import dev.resolvent.problem.PathResult.Fit;
import dev.resolvent.problem.RegressionPath.Penalty;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** The fits of a path, for people, as JSON and as CSV. */
final class PathTable implements Answer.Detail {
  private final List<Fit> fits;
  private final int folds;
  private final int chosen;
  private final boolean lasso;
  private final IntFunction<String> names;

  PathTable(PathResult path, Penalty penalty, IntFunction<String> names) {
    this.names = names;
    fits = path.fits();
    folds = path.folds();
    chosen = fits.indexOf(path.chosen());
    lasso = penalty == Penalty.L1;
  }

  /** Says which fit is the one reported. */
  String choice() {
    return name()
        + " = "
        + Numbers.show(value(fits.get(chosen)), 6)
        + (folds == 0
            ? ", the last of the path"
            : ", chosen by " + folds + "-fold cross-validation");
  }

  /** Tells whether the held-out loss may go on falling beyond the path. */
  boolean endsTooSoon() {
    return folds > 0 && chosen > 0 && chosen == fits.size() - 1 && value(fits.getLast()) > 0;
  }

  @Override
  public void writeJson(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("path");
    for (Fit fit : fits) {
      json.writeStartObject();
      json.writeNumberField("l1", fit.l1());
      json.writeNumberField("l2", fit.l2());
      json.writeStringField("status", Report.name(fit.status()));
      Report.writeNumber(json, "objective", fit.model().objective());
      json.writeNumberField("nonzero", nonzero(fit));
      if (folds > 0) {
        Report.writeNumber(json, "cv_loss", fit.heldOutLoss());
        Report.writeNumber(json, "cv_standard_error", fit.standardError());
      }
      Report.writeNumber(json, "intercept", fit.model().intercept());
      Report.writeArray(json, "x", fit.model().weights());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeNumberField("chosen", chosen);
    json.writeNumberField("folds", folds);
  }

  @Override
  public void writeText(Writer out) throws IOException {
    out.write("\n");
    row(out, " ", name(), "nonzero", "objective", "held-out loss", "std. error", "status");
    for (int k = 0; k < fits.size(); k++) {
      Fit fit = fits.get(k);
      row(
          out,
          k == chosen ? "*" : " ",
          Numbers.show(value(fit), 6),
          Long.toString(nonzero(fit)),
          Numbers.show(fit.model().objective(), 7),
          Numbers.show(fit.heldOutLoss(), 6),
          Numbers.show(fit.standardError(), 3),
          Report.name(fit.status()));
    }
  }

  @Override
  public boolean writeCsv(Writer out) throws IOException {
    List<String> header = new ArrayList<>(List.of("l1", "l2", "status", "objective", "nonzero"));
    header.addAll(folds > 0 ? List.of("cv_loss", "cv_standard_error") : List.of());
    header.add("intercept");
    for (int j = 0, count = fits.getFirst().model().weights().length; j < count; j++) {
      header.add(Report.cell(names.apply(j)));
    }
    out.write(String.join(",", header) + "\n");
    for (Fit fit : fits) {
      out.write(fit.l1() + "," + fit.l2() + "," + Report.name(fit.status()));
      out.write("," + Report.cell(fit.model().objective()) + "," + nonzero(fit));
      if (folds > 0) {
        out.write("," + Report.cell(fit.heldOutLoss()) + "," + Report.cell(fit.standardError()));
      }
      out.write("," + fit.model().intercept());
      for (double weight : fit.model().weights()) {
        out.write("," + weight);
      }
      out.write("\n");
    }
    return true;
  }

  private void row(Writer out, Object... cells) throws IOException {
    String format =
        "%1$s %2$-13s %3$7s  %4$-14s " + (folds > 0 ? "%5$-14s %6$-11s " : "") + "%7$s\n";
    out.write(String.format(format, cells));
  }

  private String name() {
    return lasso ? "l1" : "l2";
  }

  private double value(Fit fit) {
    return lasso ? fit.l1() : fit.l2();
  }

  private static long nonzero(Fit fit) {
    return Arrays.stream(fit.model().weights()).filter(weight -> weight != 0).count();
  }
}
