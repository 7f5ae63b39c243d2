package dev.resolvent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every command takes a converted file in place of its text. */
class ConvertTest {
  private static final Map<String, String> TEXTS =
      Map.of(
          "counts", "x,colour,n\n0,red,1\n1,blue,2\n2,red,5\n3,blue,6\n1,red,2\n",
          "words", "x,sick\n0,no\n0,no\n0,Yes\n1,no\n1,yes\n1,yes\n",
          "libsvm", "1 1:1\n2 1:1 9:1\n1 9:1\n2 1:1\n",
          "payoff", "3,-1\n-2,1\n",
          "M", "%%MatrixMarket matrix array real general\n2 2\n2\n-1\n1\n1\n",
          "q", "-4\n-1\n",
          "upper", "inf,1\n");

  @TempDir Path folder;

  @BeforeEach
  void convertInputs() throws IOException {
    for (var text : TEXTS.entrySet()) {
      Files.writeString(folder.resolve(text.getKey() + ".txt"), text.getValue());
      Outcome outcome = run("convert %1$s.txt --output %1$s.bin".formatted(text.getKey()));
      assertThat(outcome.code()).as(outcome.err()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "fit counts.txt --loss squared --l2 0.1",
    "fit counts.txt --loss poisson --l2 0.1",
    "fit counts.txt --loss huber --l1 0.1 --standardize",
    "fit counts.txt --loss power:3 --l2 0.1 --target n",
    "fit counts.txt --loss logistic --l2 0.1 --target colour --weights n",
    "fit words.txt --loss logistic",
    "fit libsvm.txt --loss logistic --l2 0.1",
    "fit libsvm.txt --loss squared",
    "fit payoff.txt --loss squared",
    "game payoff.txt",
    "vi --matrix M.txt --vector q.txt --lower q.txt --upper upper.txt"
  })
  void theAnswerIsTheSame(String command) {
    Outcome[] outcomes = {
      run(command + " --json"), run(command.replace(".txt", ".bin") + " --json")
    };
    assertThat(outcomes[1].status()).isEqualTo("solved");
    assertThat(((ObjectNode) outcomes[1].json()).<ObjectNode>without("seconds"))
        .isEqualTo(((ObjectNode) outcomes[0].json()).without("seconds"));
  }

  @Test
  void namesAndLabelsAreKept() {
    assertThat(run("fit words.bin --loss logistic").out())
        .contains("positive prediction means Yes");
    assertThat(run("fit counts.bin --loss squared").out()).contains("colour=blue");
    assertThat(run("convert payoff.txt --output p.bin").out())
        .endsWith("p.bin: a data set of 2 rows and 1 feature, or a matrix of 2 by 2\n");
  }

  @ParameterizedTest
  @CsvSource({
    "convert payoff.txt, --output",
    "convert payoff.txt --output payoff.txt, also an input",
    "convert payoff.txt --output /dev/null, not a file",
    "convert absent.txt --output out.bin, no such file",
    "convert counts.txt --output out.bin --missing zero, drop or mean",
    "game libsvm.bin, no matrix",
    "fit words.bin --loss squared, is not a number",
    "fit counts.bin --loss squared --header no, convert it again",
    "game cut.bin, cut off"
  })
  void aFaultIsOneLineAndExitCodeTwo(String command, String cause) throws IOException {
    byte[] whole = Files.readAllBytes(folder.resolve("payoff.bin"));
    Files.write(folder.resolve("cut.bin"), Arrays.copyOf(whole, whole.length - 1));
    Outcome outcome = run(command);
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).hasLineCount(1).contains(cause);
    assertThat(outcome.out()).isEmpty();
  }

  @Test
  void aFileLargerThanTheHeapIsConvertedAndFitted() throws Exception {
    var random = new SplittableRandom(1);
    try (Writer out = Files.newBufferedWriter(folder.resolve("large.txt"))) {
      for (int row = 0; row < 60_000; row++) {
        int[] digits = random.ints(100, 0, 10).toArray();
        for (int digit : digits) {
          out.write(digit + ",");
        }
        out.write(2 * digits[99] + "\n");
      }
    }
    Outcome conversion = withSmallHeap("convert large.txt --output large.bin");
    assertThat(conversion.code()).as(conversion.err()).isZero();
    assertThat(Files.size(folder.resolve("large.bin"))).isGreaterThan(48_000_000);
    assertThat(withSmallHeap("fit large.bin --loss squared --json").array("x")[99])
        .isBetween(2 - 1e-6, 2 + 1e-6);
  }

  private Outcome withSmallHeap(String command) throws IOException, InterruptedException {
    Stream<String> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx16m",
            "--add-modules=jdk.incubator.vector",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName());
    String[] words = Stream.concat(java, Stream.of(command.split(" "))).toArray(String[]::new);
    return Outcome.ofProcess(folder, Map.of(), words);
  }

  private Outcome run(String command) {
    return Outcome.of(
        Stream.of(command.split(" "))
            .map(word -> word.matches(".*\\.(txt|bin)") ? folder.resolve(word).toString() : word)
            .toList());
  }
}
