package dev.resolvent.track;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** A temporary directory that is removed when closed, and also on Ctrl-C. */
final class Scratch implements AutoCloseable {
  private final Path root;
  private final Thread onSignal = new Thread(this::abandon);

  Scratch(Path parent) throws IOException {
    root = Files.createTempDirectory(Files.createDirectories(parent).toAbsolutePath(), "scratch-");
    Runtime.getRuntime().addShutdownHook(onSignal);
  }

  /** Makes a new directory inside it. */
  Path directory() throws IOException {
    return Files.createTempDirectory(root, "");
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(onSignal);
      delete(root.toFile());
    } catch (IllegalStateException _) {
      // The JVM is ending, and the hook does the work.
    }
  }

  /** Deletes what it can of a tree, and follows no link. */
  static void delete(File file) {
    File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    if (children != null) {
      Arrays.stream(children).forEach(Scratch::delete);
    }
    file.delete();
  }

  private void abandon() {
    ProcessHandle.current().children().forEach(Processes::kill);
    delete(root.toFile());
  }
}
