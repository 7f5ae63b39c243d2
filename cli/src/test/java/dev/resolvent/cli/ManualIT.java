package dev.resolvent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs each Java sample in the manual, against the library's own class path. */
class ManualIT {
  private static final Pattern SAMPLE = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);
  private static final Pattern PRINTS = Pattern.compile("// prints (.*)");
  private static final String LIBRARY =
      "(resolvent-(core|offheap|simd)|lapack|arpack_combined_all)-.*";
  private static final String READERS = "(resolvent-io|fastdoubleparser)-.*";
  private static final String VECTOR = "--add-modules=jdk.incubator.vector";
  private static final String NEEDS_NATIVE_BLAS = "native-blas.md";
  private static final List<String> ON_VECTORS = List.of("prox.md", "embedding.md", "matrices.md");
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  @TempDir Path folder;

  /** Every page with a sample runs on scalar kernels or on vector ones, and the README on both. */
  static List<Arguments> pages() throws IOException {
    List<Arguments> pages = new ArrayList<>();
    pages.add(Arguments.of("README.md", ""));
    pages.add(Arguments.of("README.md", VECTOR));
    try (Stream<Path> files = Files.list(Path.of("../docs"))) {
      for (String name : files.map(file -> file.getFileName().toString()).sorted().toList()) {
        if (name.endsWith(".md")
            && !name.equals(NEEDS_NATIVE_BLAS)
            && SAMPLE.matcher(Files.readString(Path.of("../docs", name))).find()) {
          pages.add(Arguments.of("docs/" + name, ON_VECTORS.contains(name) ? VECTOR : ""));
        }
      }
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everySamplePrintsWhatItSays(String page, String flag) throws Exception {
    String text = Files.readString(Path.of("..", page));
    String wanted = text.contains("import dev.resolvent.io.") ? LIBRARY + "|" + READERS : LIBRARY;
    String jars;
    try (Stream<Path> lib =
        Files.list(Path.of("target/resolvent/resolvent/lib").toAbsolutePath())) {
      jars =
          lib.filter(jar -> jar.getFileName().toString().matches(wanted))
              .map(Path::toString)
              .collect(Collectors.joining(File.pathSeparator));
    }
    List<String> samples = SAMPLE.matcher(text).results().map(match -> match.group(1)).toList();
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
