package dev.resolvent.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;

/** How far the objective can be from the best, in its own units. It may be infinite. */
record DualityGap(double gap) implements Answer.Detail {
  @Override
  public void writeJson(JsonGenerator json) throws IOException {
    Report.writeNumber(json, "gap", gap);
  }

  @Override
  public void writeText(Writer out) throws IOException {
    Report.line(out, "gap", Numbers.show(gap, 3));
  }
}
