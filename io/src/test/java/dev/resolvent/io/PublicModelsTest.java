package dev.resolvent.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.prox.Cone;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Netlib, Maros-Mészáros, SDPLIB and CBLIB files, against the sizes in their reference tables. */
class PublicModelsTest extends ReaderFixture {
  private static final Path DATA = Path.of("../../shared/data");

  @BeforeEach
  void dataIsThere() {
    assumeTrue(Files.isDirectory(DATA), "skipped: ../shared/data is absent");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lp", "lp-infeasible", "qp"})
  void mpsFilesHaveTheirSizes(String set) throws IOException {
    for (Map<String, String> entry : reference(set)) {
      Model model = Model.read(DATA.resolve(set).resolve(entry.get("file")), arena);
      long[] triangle = new long[1];
      model
          .quadratic()
          .ifPresent(q -> q.forEachNonzero((i, j, _) -> triangle[0] += i >= j ? 1 : 0));
      assertThat(
              List.of(
                  "" + model.rowNames().size(),
                  "" + model.variableNames().size(),
                  "" + nonzeros(model.rows()),
                  "" + triangle[0]))
          .as(entry.get("file"))
          .containsExactly(
              entry.get("rows"),
              entry.get("columns"),
              entry.getOrDefault("nonzeros", entry.get("nonzeros_A")),
              entry.getOrDefault("nonzeros_Q_triangle", "0"));
      assertThat(model.constant())
          .isEqualTo(Double.parseDouble(entry.getOrDefault("constant", "0")));
      assertThat(model.warnings()).isEmpty();
      assertThat(model.crossedBounds()).isEmpty();
    }
  }

  @Test
  void conicFilesHaveTheirSizes() throws IOException {
    for (Map<String, String> entry : reference("conic")) {
      Model model = Model.read(DATA.resolve("conic").resolve(entry.get("file")), arena);
      String sizes = entry.getOrDefault("sizes", "");
      assertThat(sizes).contains(model.variableNames().size() + " variables");
      if (sizes.startsWith("CBF")) {
        long identities = model.rows().rows() + model.coneRows().rows() - model.rowNames().size();
        long entries = nonzeros(model.rows()) + nonzeros(model.coneRows()) - identities;
        assertThat(sizes)
            .contains(
                "; %s rows; %s nonzeros; cones %s "
                    .formatted(model.rowNames().size(), entries, model.cones().size()));
      } else {
        assertBlocks(model, sizes);
      }
    }
  }

  private static void assertBlocks(Model model, String sizes) {
    List<Cone> cones = new ArrayList<>();
    long linear = 0;
    var blocks = Pattern.compile("(\\d+) (diagonal )?of size (\\d+)").matcher(sizes);
    for (MatchResult found : blocks.results().toList()) {
      int count = Integer.parseInt(found.group(1));
      int order = Integer.parseInt(found.group(3));
      if (order == 1 || found.group(2) != null) {
        linear += (long) count * order;
      } else {
        cones.addAll(Collections.nCopies(count, Cone.semidefinite(order)));
      }
    }
    assertThat(model.cones()).isEqualTo(cones);
    assertThat(model.rows().rows()).isEqualTo(linear);
  }

  private static long nonzeros(Matrix matrix) {
    long[] count = new long[1];
    matrix.forEachNonzero((_, _, _) -> count[0]++);
    return count[0];
  }

  private static List<Map<String, String>> reference(String set) throws IOException {
    List<String> lines = Files.readAllLines(DATA.resolve(set).resolve("reference.tsv"));
    String[] heads = lines.getFirst().split("\t", -1);
    List<Map<String, String>> entries = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split("\t", -1);
      entries.add(new HashMap<>());
      for (int k = 0; k < heads.length; k++) {
        entries.getLast().put(heads[k], cells[k]);
      }
    }
    assertThat(entries).isNotEmpty();
    return entries;
  }
}
