package dev.resolvent.track;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The benchmark of {@link RevisionsTest}. After each iteration it logs its revision's letter. */
@State(Scope.Thread)
public class NapBenchmark {
  @Param("unset")
  public String log;

  private String letter;

  @Setup
  public void setUp() throws IOException {
    try (InputStream in = NapBenchmark.class.getResourceAsStream("/letter")) {
      letter = new String(in.readAllBytes(), UTF_8);
    }
    if (letter.equals("!")) {
      throw new IllegalStateException("the back end fell back");
    }
    System.out.println("# Back end: kind-" + letter);
  }

  @TearDown(Level.Iteration)
  public void record() throws IOException {
    Files.writeString(Path.of(log), letter, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  @Benchmark
  public void nap() throws InterruptedException {
    Thread.sleep(1);
  }
}
