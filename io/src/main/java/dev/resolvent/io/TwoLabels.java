package dev.resolvent.io;

import static dev.resolvent.io.InputException.quote;

import dev.resolvent.offheap.Vec;
import java.util.ArrayList;
import java.util.List;

/** The two classes of a target. "1", "+1" and "1.0" are one label, and so are "Yes" and "yes". */
final class TwoLabels implements Targets {
  private record Label(String text, double number) implements Comparable<Label> {
    @Override
    public int compareTo(Label other) {
      return Double.isNaN(number) && Double.isNaN(other.number)
          ? Words.key(text).compareTo(Words.key(other.text))
          : Double.compare(number + 0.0, other.number + 0.0);
    }
  }

  private final List<Label> labels = new ArrayList<>();

  @Override
  public boolean takesWords() {
    return true;
  }

  /** Returns 0 for the label seen first and 1 for the other. */
  @Override
  public double code(double number, Cell cell) throws InputException {
    for (int code = 0; code < labels.size(); code++) {
      if (labels.get(code).number == number) {
        return code;
      }
    }
    String text = cell.text();
    var label = new Label(text, number);
    for (int code = 0; code < labels.size(); code++) {
      if (labels.get(code).text.equals(text) || labels.get(code).compareTo(label) == 0) {
        return code;
      }
    }
    if (labels.size() == 2) {
      throw cell.error(
          "%s is a third label, after %s and %s; this loss takes two"
              .formatted(quote(text), quote(labels.get(0).text), quote(labels.get(1).text)));
    }
    labels.add(label);
    return labels.size() - 1;
  }

  @Override
  public List<String> finish(Vec codes, Origin origin) throws InputException {
    if (labels.size() < 2) {
      throw origin.error(
          "every row has the label " + quote(labels.getFirst().text) + "; this loss needs two");
    }
    int positive = labels.get(1).compareTo(labels.get(0)) > 0 ? 1 : 0;
    for (long i = 0; i < codes.size(); i++) {
      codes.set(i, codes.get(i) == positive ? 1 : -1);
    }
    return List.of(labels.get(1 - positive).text, labels.get(positive).text);
  }
}
