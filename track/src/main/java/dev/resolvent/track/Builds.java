package dev.resolvent.track;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Builds revisions outside the checkout, and keeps each build until it is a week unused. */
final class Builds {
  private static final Duration KEPT = Duration.ofDays(7);
  private static final String PREFIX = "build-";

  private final Git git;
  private final Path cache;
  private final Scratch scratch;
  private final PrintWriter progress;

  /** The scratch space must be on the cache's file system. */
  Builds(Git git, Path cache, Scratch scratch, PrintWriter progress) {
    this.git = git;
    this.cache = cache.toAbsolutePath();
    this.scratch = scratch;
    this.progress = progress;
  }

  Build of(Git.Revision revision) throws IOException {
    Path home = cache.resolve(PREFIX + revision.tree() + "-" + Runtime.version());
    if (!Files.isDirectory(home)) {
      progress.println("building " + revision.name());
      Path built = build(revision);
      try {
        Files.move(built, home, StandardCopyOption.ATOMIC_MOVE);
      } catch (FileSystemException e) {
        // Another comparison may have finished the same build first.
        if (!Files.isDirectory(home)) {
          throw e;
        }
      }
    }
    Files.setLastModifiedTime(home, FileTime.from(Instant.now()));
    return new Build(revision.name(), home);
  }

  /** Removes old builds, and the scratch space of runs that were killed. */
  void prune() throws IOException {
    long oldest = Instant.now().minus(KEPT).toEpochMilli();
    try (Stream<Path> entries = Files.list(cache)) {
      entries
          .map(Path::toFile)
          .filter(entry -> entry.getName().matches(PREFIX + "\\p{XDigit}{40,}-.*|scratch-\\d{10,}"))
          .filter(entry -> entry.lastModified() < oldest)
          .forEach(Scratch::delete);
    }
  }

  private Path build(Git.Revision revision) throws IOException {
    Path sources = scratch.directory();
    git.export(revision, sources);
    Path maven = sources.resolve("scripts/mvn");
    if (!Files.exists(maven) || !Files.isDirectory(sources.resolve("bench"))) {
      throw new Failure(revision.name() + " has no benchmarks: it lacks bench or scripts/mvn");
    }
    var command =
        new ProcessBuilder(
                "sh",
                maven.toString(),
                "--quiet",
                "package",
                "-Dmaven.test.skip",
                "--projects",
                "bench",
                "--also-make")
            .directory(sources.toFile());
    command.environment().put("RESOLVENT_JAVA_HOME", System.getProperty("java.home"));
    // Maven ends before C2 would repay its time.
    command
        .environment()
        .merge("MAVEN_OPTS", "-XX:TieredStopAtLevel=1", (theirs, ours) -> ours + " " + theirs);
    Path log = scratch.directory().resolve("log");
    if (Processes.exitCode(Processes.start(command, log)) != 0) {
      throw new Failure(revision.name() + " does not build:" + Processes.excerpt(log, "[ERROR]"));
    }
    Path built = scratch.directory();
    for (String part : List.of("classes", "lib")) {
      Files.move(sources.resolve("bench/target").resolve(part), built.resolve(part));
    }
    return built;
  }
}
