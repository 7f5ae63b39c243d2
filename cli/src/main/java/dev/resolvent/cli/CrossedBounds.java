package dev.resolvent.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.resolvent.io.Model;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The variables whose lower bound exceeds the upper, which prove a model infeasible unaided.
 *
 * @param widest the one whose bounds, which follow, cross the furthest
 */
record CrossedBounds(List<String> names, String widest, double lower, double upper)
    implements Answer.Detail {

  /**
   * Fixes any such variable halfway between its bounds, so that the rest of the model can be
   * checked and measured. Returns null if there is none.
   */
  static @Nullable CrossedBounds separate(Model model) {
    int[] crossed = model.crossedBounds();
    List<String> names = Arrays.stream(crossed).mapToObj(model.variableNames()::get).toList();
    CrossedBounds found = null;
    for (int j : crossed) {
      double lower = model.lower().get(j);
      double upper = model.upper().get(j);
      if (found == null || (lower - upper) / 2 > found.violation()) {
        found = new CrossedBounds(names, model.variableNames().get(j), lower, upper);
      }
      model.lower().set(j, (lower + upper) / 2);
      model.upper().set(j, (lower + upper) / 2);
    }
    return found;
  }

  double violation() {
    return (lower - upper) / 2;
  }

  String reason() {
    return "the lower bound of '%s', %s, exceeds its upper bound, %s%s"
        .formatted(
            widest,
            lower,
            upper,
            names.size() > 1 ? "; likewise " + (names.size() - 1) + " more" : "");
  }

  @Override
  public void writeJson(JsonGenerator json) throws IOException {
    ModelFields.writeTexts(json, "crossed_bounds", names);
  }

  @Override
  public void writeText(Writer out) throws IOException {
    Report.line(out, "proof", reason());
  }
}
