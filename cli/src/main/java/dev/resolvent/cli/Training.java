package dev.resolvent.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The runs from which the launcher makes its AOT cache: small, common ones on generated files. The
 * cache holds the classes, lambdas and call sites that they use. They must load no class of the
 * Vector API, as the JVM then fails to make it.
 */
final class Training {
  /** Names a folder for the files, and makes {@link Main} train in place of its arguments. */
  static final String PROPERTY = "resolvent.training";

  private static final int ROWS = 100;
  private static final int FEATURES = 10;

  private Training() {}

  /** Writes the inputs into a folder, and returns the arguments of each run. */
  static List<String[]> commands(Path folder) throws IOException {
    String dense = write(folder, "dense.svm", libsvm(1));
    String sparse = write(folder, "sparse.svm", libsvm(0.15));
    String table = write(folder, "table.csv", table());
    String matrix = write(folder, "matrix.txt", "3 -1\n-2 1\n");
    String vector = write(folder, "vector.txt", "-1\n0.5\n");
    String model =
        write(folder, "model.mps", "ROWS\n N z\n G r\nCOLUMNS\n a z 3 r 2\nRHS\n r 10\nENDATA\n");
    String output = folder.resolve("output.json").toString();
    return List.of(
        new String[] {"fit", dense, "--loss", "logistic"},
        new String[] {"fit", sparse, "--loss", "logistic", "--l1", "0.01", "--json"},
        new String[] {"fit", table, "--loss", "squared", "--l2", "0.1", "--standardize"},
        new String[] {
          "fit", table, "--loss", "squared", "--cv=2", "--path-count=3", "--output", output
        },
        new String[] {"predict", output, table},
        new String[] {"solve", model, "--json"},
        new String[] {"game", matrix, "--tolerance", "1e-4", "--time-limit", "1e6"},
        new String[] {"vi", "--matrix", matrix, "--vector", vector, "--output", output});
  }

  /** Returns rows with two labels, in which a feature is present with this probability. */
  private static String libsvm(double density) {
    var random = new SplittableRandom(1);
    var text = new StringBuilder();
    for (int row = 0; row < ROWS; row++) {
      text.append(random.nextBoolean() ? "+1" : "-1");
      for (int feature = 1; feature <= FEATURES; feature++) {
        if (random.nextDouble() < density) {
          text.append(' ').append(feature).append(':').append(random.nextInt(-999, 1000) / 1e3);
        }
      }
      text.append('\n');
    }
    return text.toString();
  }

  private static String table() {
    var random = new SplittableRandom(1);
    var text = new StringBuilder("count,size,kind,target\n");
    for (int row = 0; row < ROWS; row++) {
      text.append(random.nextInt(10)).append(',').append(random.nextDouble());
      text.append(random.nextBoolean() ? ",red," : ",blue,");
      text.append(random.nextInt(1000) / 1e2).append('\n');
    }
    return text.toString();
  }

  private static String write(Path folder, String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }
}
