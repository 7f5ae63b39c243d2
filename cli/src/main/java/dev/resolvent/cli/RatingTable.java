package dev.resolvent.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.resolvent.io.Ratings;
import java.io.IOException;
import java.io.Writer;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A completed matrix, and the predictions that are asked of it. They are made as they are written.
 */
final class RatingTable implements Answer.Detail {
  private static final int MOST_SHOWN = 20;

  private final Ratings ratings;
  private final double[] x;
  private final @Nullable Choice choice;

  record Prediction(String user, String item, double value) {}

  /** Picks predictions from a matrix stored by rows. */
  interface Choice extends Function<double[], Stream<Prediction>> {}

  /** Without a choice, the table has every pair, and people are shown each user's best. */
  RatingTable(Ratings ratings, double[] x, @Nullable Choice choice) {
    this.ratings = ratings;
    this.x = x;
    this.choice = choice;
  }

  /** Chooses these pairs. One whose user or item is not in the matrix gets the fallback. */
  static Choice given(
      Ratings ratings, List<Ratings.Pair> pairs, double fallback, Consumer<String> notes) {
    Map<String, Integer> rows = numbered(ratings.users());
    Map<String, Integer> columns = numbered(ratings.items());
    List<Ratings.Pair> strangers =
        pairs.stream()
            .filter(pair -> !rows.containsKey(pair.user()) || !columns.containsKey(pair.item()))
            .toList();
    if (!strangers.isEmpty()) {
      notes.accept(
          "%d of the %d pairs get the mean rating, as their user or item has no rating that was kept; the first is '%s', '%s'"
              .formatted(
                  strangers.size(),
                  pairs.size(),
                  strangers.getFirst().user(),
                  strangers.getFirst().item()));
    }
    return x ->
        pairs.stream()
            .map(
                pair -> {
                  Integer row = rows.get(pair.user());
                  Integer column = columns.get(pair.item());
                  double value =
                      row == null || column == null ? fallback : x[row * columns.size() + column];
                  return new Prediction(pair.user(), pair.item(), value);
                });
  }

  /** Chooses each user's best unrated items, from the best down. A tie goes to the earlier. */
  static Choice best(Ratings ratings, long count) {
    int items = ratings.items().size();
    int[] user = ratings.userIndices();
    int[] item = ratings.itemIndices();
    var rated = new BitSet();
    for (int k = 0; k < user.length; k++) {
      rated.set(user[k] * items + item[k]);
    }
    return x ->
        IntStream.range(0, ratings.users().size())
            .boxed()
            .flatMap(
                row ->
                    IntStream.range(row * items, (row + 1) * items)
                        .filter(at -> !rated.get(at))
                        .mapToObj(at -> entry(ratings, x, at))
                        .sorted(Comparator.comparingDouble(Prediction::value).reversed())
                        .limit(count));
  }

  @Override
  public void writeJson(JsonGenerator json) throws IOException {
    Report.writeArray(json, "x", x);
    writeNames(json, "users", ratings.users());
    writeNames(json, "items", ratings.items());
    if (choice != null) {
      json.writeArrayFieldStart("predictions");
      for (Iterator<Prediction> each = choice.apply(x).iterator(); each.hasNext(); ) {
        Prediction prediction = each.next();
        json.writeStartObject();
        json.writeStringField("user", prediction.user());
        json.writeStringField("item", prediction.item());
        Report.writeNumber(json, "prediction", prediction.value());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }

  @Override
  public void writeText(Writer out) throws IOException {
    List<Prediction> first =
        (choice == null ? best(ratings, 1) : choice).apply(x).limit(MOST_SHOWN + 1).toList();
    List<Prediction> shown = first.subList(0, Math.min(first.size(), MOST_SHOWN));
    if (!shown.isEmpty()) {
      out.write(choice == null ? "\neach user's best unrated item:\n" : "\npredictions:\n");
    }
    int users = shown.stream().mapToInt(row -> row.user().length()).max().orElse(0);
    int items = shown.stream().mapToInt(row -> row.item().length()).max().orElse(0);
    for (Prediction row : shown) {
      out.write(
          ("  %-" + users + "s  %-" + items + "s  %s\n")
              .formatted(row.user(), row.item(), Numbers.show(row.value(), 4)));
    }
    if (first.size() > shown.size()) {
      out.write("  and more; --output FILE.csv gives them all\n");
    }
  }

  @Override
  public boolean writeCsv(Writer out) throws IOException {
    out.write("user,item,prediction\n");
    if (choice == null) {
      writeEveryPair(out);
      return true;
    }
    for (Iterator<Prediction> each = choice.apply(x).iterator(); each.hasNext(); ) {
      Prediction row = each.next();
      out.write(Report.cell(row.user()) + "," + Report.cell(row.item()) + "," + row.value() + "\n");
    }
    return true;
  }

  /** There may be millions, so each identifier is quoted once. */
  private void writeEveryPair(Writer out) throws IOException {
    List<String> items = ratings.items().stream().map(Report::cell).toList();
    int at = 0;
    for (String name : ratings.users()) {
      String user = Report.cell(name);
      for (String item : items) {
        out.write(user + "," + item + "," + x[at++] + "\n");
      }
    }
  }

  private static Prediction entry(Ratings ratings, double[] x, int at) {
    int items = ratings.items().size();
    return new Prediction(ratings.users().get(at / items), ratings.items().get(at % items), x[at]);
  }

  private static Map<String, Integer> numbered(List<String> names) {
    Map<String, Integer> numbers = new HashMap<>();
    names.forEach(name -> numbers.put(name, numbers.size()));
    return numbers;
  }

  private static void writeNames(JsonGenerator json, String field, List<String> names)
      throws IOException {
    json.writeFieldName(field);
    json.writeArray(names.toArray(String[]::new), 0, names.size());
  }
}
