package dev.resolvent.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.resolvent.io.Ratings;
import dev.resolvent.problem.Completion;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A random share of the ratings, which the fit does not see, and the errors on them. */
final class Holdout {
  private final int users;
  private final int items;
  private final int[] user;
  private final int[] item;
  private final double[] values;
  private final int[] held;
  private final int[] rest;

  /** Holds out the nearest whole number of ratings. A share above 0 takes one at least. */
  Holdout(Ratings ratings, double share, long seed) {
    users = ratings.users().size();
    items = ratings.items().size();
    user = ratings.userIndices();
    item = ratings.itemIndices();
    values = ratings.values();
    int count = share == 0 ? 0 : (int) Math.max(1, Math.round(share * values.length));
    if (count == values.length) {
      throw new IllegalArgumentException(
          "--holdout %s leaves none of the %d ratings to fit".formatted(share, count));
    }
    int[] order = IntStream.range(0, values.length).toArray();
    var random = new SplittableRandom(seed);
    for (int k = 0; k < count; k++) {
      int other = random.nextInt(k, order.length);
      int chosen = order[other];
      order[other] = order[k];
      order[k] = chosen;
    }
    held = Arrays.copyOf(order, count);
    rest = Arrays.copyOfRange(order, count, order.length);
  }

  static void checkShare(double share) {
    if (share >= 1) {
      throw new IllegalArgumentException(
          "--holdout %s is not a share below 1, such as 0.2".formatted(Numbers.show(share, 8)));
    }
  }

  /** Begins the problem on the other ratings. Every user and item keeps its place. */
  Completion.Builder rest() {
    return Completion.builder(
        users,
        items,
        IntStream.of(rest).map(k -> user[k]).toArray(),
        IntStream.of(rest).map(k -> item[k]).toArray(),
        IntStream.of(rest).mapToDouble(k -> values[k]).toArray());
  }

  int restSize() {
    return rest.length;
  }

  /** Returns the mean of the ratings that the fit sees. */
  double mean() {
    return IntStream.of(rest).mapToDouble(k -> values[k]).average().orElseThrow();
  }

  /** Scores a matrix stored by rows, if any rating is held out. */
  Optional<Answer.Detail> errors(double[] x) {
    double mean = mean();
    return held.length == 0
        ? Optional.empty()
        : Optional.of(
            new Scores(
                held.length, errorOf(k -> x[user[k] * items + item[k]]), errorOf(_ -> mean)));
  }

  private Errors errorOf(IntToDoubleFunction prediction) {
    double squares = 0;
    double sizes = 0;
    for (int k : held) {
      double error = prediction.applyAsDouble(k) - values[k];
      squares += error * error;
      sizes += Math.abs(error);
    }
    return new Errors(Math.sqrt(squares / held.length), sizes / held.length);
  }

  private record Errors(double rmse, double mae) {
    String show() {
      return "RMSE " + Numbers.show(rmse, 4) + ", MAE " + Numbers.show(mae, 4);
    }
  }

  private record Scores(int count, Errors model, Errors mean) implements Answer.Detail {
    @Override
    public void writeJson(JsonGenerator json) throws IOException {
      json.writeObjectFieldStart("holdout");
      json.writeNumberField("ratings", count);
      Report.writeNumber(json, "rmse", model.rmse());
      Report.writeNumber(json, "mae", model.mae());
      Report.writeNumber(json, "mean_rmse", mean.rmse());
      Report.writeNumber(json, "mean_mae", mean.mae());
      json.writeEndObject();
    }

    @Override
    public void writeText(Writer out) throws IOException {
      Report.line(
          out,
          "held out",
          "%d ratings: %s (the mean rating gives %s)".formatted(count, model.show(), mean.show()));
    }
  }
}
