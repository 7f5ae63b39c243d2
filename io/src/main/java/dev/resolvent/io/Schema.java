package dev.resolvent.io;

import dev.resolvent.io.Encoding.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Where a data set's features came from, and so what they are called. */
sealed interface Schema {
  String featureName(long feature);

  default boolean isWeighted() {
    return false;
  }

  /** The indices of a LIBSVM file, which count from 0 or from 1. */
  record Indexed(int base) implements Schema {
    @Override
    public String featureName(long feature) {
      return "feature " + (feature + base);
    }
  }

  /** The columns of a table. One of numbers gives a feature, and one of words an indicator each. */
  final class Columns implements Schema {
    final ColumnNames names;
    final Roles roles;

    /** The words of each column that has them, in the order of their indicators. */
    final Map<Integer, List<String>> words;

    private final int[] sources;
    private final int[] firstFeatures;

    Columns(ColumnNames names, Roles roles, Map<Integer, List<String>> words) {
      this.names = names;
      this.roles = roles;
      this.words = words;
      sources = roles.features().stream().toArray();
      firstFeatures = new int[sources.length + 1];
      for (int k = 0; k < sources.length; k++) {
        List<String> indicators = words.get(sources[k]);
        firstFeatures[k + 1] = firstFeatures[k] + (indicators == null ? 1 : indicators.size());
      }
    }

    /** Returns the first feature of the k-th column among those that give features. */
    int firstFeature(int k) {
      return firstFeatures[k];
    }

    int featureCount() {
      return firstFeatures[sources.length];
    }

    int columnOf(long feature) {
      return sources[sourceOf(feature)];
    }

    /** Returns the position of an indicator's word among those of its column. */
    int wordOf(long feature) {
      return (int) feature - firstFeatures[sourceOf(feature)];
    }

    List<Column> describe() {
      List<Column> columns = new ArrayList<>();
      for (int k = 0; k < names.width(); k++) {
        columns.add(new Column(names.name(k), roles.of(k), words.getOrDefault(k, List.of())));
      }
      return columns;
    }

    @Override
    public boolean isWeighted() {
      return roles.weights() != Roles.NONE;
    }

    @Override
    public String featureName(long feature) {
      int column = columnOf(feature);
      List<String> indicators = words.get(column);
      return names.name(column) + (indicators == null ? "" : "=" + indicators.get(wordOf(feature)));
    }

    private int sourceOf(long feature) {
      if (words.isEmpty()) {
        return (int) feature;
      }
      int found = Arrays.binarySearch(firstFeatures, (int) feature);
      return found >= 0 ? found : -found - 2;
    }
  }
}
