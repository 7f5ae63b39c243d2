package dev.resolvent.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.resolvent.io.Encoding.RowVisitor;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;

/** What a saved model says of the rows that it is shown, and how well that fits their targets. */
final class Predictions implements RowVisitor {
  private final SavedModel model;
  private final List<String> labels;

  /** ⟨x, w⟩ + c for each row, or NaN where there is no prediction. */
  private double[] scores = new double[1024];

  private int rows;
  private double sum;
  private long unknown;
  private long scored;
  private double totalWeight;
  private double totalLoss;
  private double rightWeight;

  Predictions(SavedModel model) {
    this.model = model;
    labels = model.encoding.labels();
  }

  @Override
  public void feature(int index, double value) {
    sum += model.weights[index] * value;
  }

  @Override
  public void endRow(double target, double weight) {
    double score = sum + model.intercept;
    sum = 0;
    if (!Double.isFinite(score) || !Double.isFinite(response(score))) {
      score = Double.NaN;
      unknown++;
    } else if (!Double.isNaN(target) && weight > 0) {
      scored++;
      totalWeight += weight;
      totalLoss += weight * model.loss.loss().value(score, target);
      rightWeight += (score > 0) == (target > 0) ? weight : 0;
    }
    if (rows == scores.length) {
      scores = Arrays.copyOf(scores, Math.clamp(2L * rows, 0, Integer.MAX_VALUE));
    }
    scores[rows++] = score;
  }

  /** Returns the number of rows without a prediction. */
  long unknown() {
    return unknown;
  }

  boolean isScored() {
    return scored > 0;
  }

  String summary() {
    String text = "rows predicted: " + (rows - unknown);
    if (isScored()) {
      text += "; on the " + scored + " with a target, mean " + model.loss.name() + " loss ";
      text += Numbers.show(totalLoss / totalWeight, 8);
      text += labels.isEmpty() ? "" : ", accuracy " + Numbers.show(rightWeight / totalWeight, 6);
    }
    return text;
  }

  void writeCsv(Writer out) throws IOException {
    List<String> cells = labels.stream().map(Report::cell).toList();
    out.write("prediction");
    if (!labels.isEmpty()) {
      out.write("," + (givesOdds() ? Report.cell("probability_" + labels.get(1)) : "score"));
    }
    for (int i = 0; i < rows; i++) {
      out.write('\n');
      if (!labels.isEmpty()) {
        out.write(Double.isNaN(scores[i]) ? "NA," : cells.get(scores[i] > 0 ? 1 : 0) + ",");
      }
      out.write(Report.cell(response(scores[i])));
    }
    out.write('\n');
  }

  void writeJson(Writer out) throws IOException {
    try (JsonGenerator json = Report.json(out)) {
      json.writeStartObject();
      json.writeStringField("loss", model.loss.name());
      json.writeNumberField("rows", rows);
      json.writeNumberField("scored", scored);
      if (isScored()) {
        Report.writeNumber(json, "mean_loss", totalLoss / totalWeight);
      }
      if (!labels.isEmpty()) {
        writeLabels(json);
      }
      json.writeArrayFieldStart(
          labels.isEmpty() ? "predictions" : givesOdds() ? "probabilities" : "scores");
      for (int i = 0; i < rows; i++) {
        Report.writeNumber(json, response(scores[i]));
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    out.write('\n');
  }

  private void writeLabels(JsonGenerator json) throws IOException {
    if (isScored()) {
      Report.writeNumber(json, "accuracy", rightWeight / totalWeight);
    }
    ModelFields.writeTexts(json, "labels", labels);
    json.writeArrayFieldStart("predictions");
    for (int i = 0; i < rows; i++) {
      if (Double.isNaN(scores[i])) {
        json.writeNull();
      } else {
        json.writeString(labels.get(scores[i] > 0 ? 1 : 0));
      }
    }
    json.writeEndArray();
  }

  private boolean givesOdds() {
    return model.loss.name().equals("logistic");
  }

  private double response(double score) {
    return model.loss.loss().response(score);
  }
}
