package dev.resolvent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** A file that is replaced whole or not at all: it is written beside its place, and then moved. */
final class OutputFile {
  /** What to write. */
  interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private final Path given;
  private final Path target;
  private final boolean stream;

  /** Checks that the file can be written, so that no solve is wasted on a mistyped path. */
  OutputFile(Path given, List<Path> inputs) throws IOException {
    this.given = given;
    boolean exists = Files.exists(given);
    if (Files.isDirectory(given)) {
      throw failure("it is a directory");
    }
    stream =
        exists
            && (!Files.isRegularFile(given)
                || given.startsWith("/dev/fd")
                || given.toString().startsWith("/dev/std"));
    // Through a link, the file it points to is replaced, and the link stays.
    target = exists && !stream ? given.toRealPath() : given.toAbsolutePath();
    for (Path input : inputs) {
      if (exists && !stream && Files.exists(input) && Files.isSameFile(given, input)) {
        throw failure("it is also an input");
      }
    }
    if (!Files.isDirectory(target.resolveSibling("."))) {
      throw failure("its directory does not exist");
    }
    if (exists && !Files.isWritable(given)) {
      throw failure("permission denied");
    }
    if (!stream) {
      try {
        Files.delete(Files.createFile(draft()));
      } catch (IOException e) {
        throw failure(reason(e));
      }
    }
  }

  void write(Content content) throws IOException {
    try {
      if (stream) {
        try (Writer out = Files.newBufferedWriter(target, UTF_8, APPEND)) {
          content.writeTo(out);
        }
      } else {
        replace(content);
      }
    } catch (IOException e) {
      throw failure(reason(e));
    }
  }

  private void replace(Content content) throws IOException {
    Path draft = draft();
    try {
      try (FileChannel channel = FileChannel.open(draft, CREATE_NEW, WRITE);
          Writer out = new BufferedWriter(Channels.newWriter(channel, UTF_8))) {
        var old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (old != null && Files.exists(target)) {
          Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
        }
        content.writeTo(out);
        out.flush();
        channel.force(true);
      }
      Files.move(draft, target, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private Path draft() {
    return target.resolveSibling(
        ".resolvent-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
  }

  private static String reason(IOException e) {
    if (e instanceof FileSystemException fault) {
      String reason = e instanceof AccessDeniedException ? "permission denied" : fault.getReason();
      return reason == null ? "no file can be made there" : reason;
    }
    return String.valueOf(e.getMessage());
  }

  private IOException failure(String cause) {
    return new IOException(given + ": cannot be written: " + cause);
  }
}
