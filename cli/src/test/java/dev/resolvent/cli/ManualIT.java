package dev.resolvent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles and runs each Java sample in the manual, against the library's own class path. */
class ManualIT {
  private static final Pattern SAMPLE = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);
  private static final Pattern PRINTS = Pattern.compile("// prints (.*)");
  private static final String LIBRARY =
      "(resolvent-(core|offheap|simd)|lapack|arpack_combined_all)-.*";
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "README.md, ''",
    "README.md, --add-modules=jdk.incubator.vector",
    "docs/library.md, ''",
    "docs/comparing.md, ''",
    "docs/fitting.md, ''",
    "docs/saddle-points.md, ''",
    "docs/saddle-benchmarks.md, ''",
    "docs/covariance.md, ''",
    "docs/ratings.md, ''",
    "docs/images.md, ''",
    "docs/prox.md, --add-modules=jdk.incubator.vector",
    "docs/embedding.md, --add-modules=jdk.incubator.vector",
    "docs/matrices.md, --add-modules=jdk.incubator.vector"
  })
  void everySamplePrintsWhatItSays(String page, String flag) throws Exception {
    String jars;
    try (Stream<Path> lib =
        Files.list(Path.of("target/resolvent/resolvent/lib").toAbsolutePath())) {
      jars =
          lib.filter(jar -> jar.getFileName().toString().matches(LIBRARY))
              .map(Path::toString)
              .collect(Collectors.joining(File.pathSeparator));
    }
    List<String> samples =
        SAMPLE
            .matcher(Files.readString(Path.of("..", page)))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(samples).isNotEmpty();
    for (String sample : samples) {
      Files.writeString(folder.resolve("Sample.java"), sample);
      String[] command =
          Stream.of(JAVA, flag, "-cp", jars, "Sample.java")
              .filter(word -> !word.isEmpty())
              .toArray(String[]::new);
      Outcome outcome = Outcome.ofProcess(folder, Map.of(), command);
      List<String> promised =
          PRINTS.matcher(sample).results().map(match -> match.group(1)).toList();
      assertThat(outcome.code()).as(outcome.err()).isZero();
      assertThat(outcome.out().lines()).isNotEmpty().containsExactlyElementsOf(promised);
    }
  }
}
