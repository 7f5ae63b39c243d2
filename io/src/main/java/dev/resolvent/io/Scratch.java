package dev.resolvent.io;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Room for what has been read but not yet stored: a few megabytes of memory, and then temporary
 * files. A failure here is no fault of the input, and travels as an {@link UncheckedIOException}.
 */
final class Scratch implements AutoCloseable {
  private static final long MEMORY = 4 << 20;

  /** Whether the result goes to a file, so that memory must not stand in for a full disk. */
  final boolean streaming;

  /** Room for one block on its way to or from a file. */
  final MemorySegment staging;

  private final Origin origin;
  private final Path folder;
  private final Arena arena = Arena.ofConfined();
  private final List<FileChannel> files = new ArrayList<>();
  private long allocated;
  private long heap = Runtime.getRuntime().maxMemory() / 3;

  Scratch(Origin origin, Path folder, boolean streaming) {
    this.origin = origin;
    this.folder = folder;
    this.streaming = streaming;
    staging = arena.allocate(Blocks.BYTES);
  }

  /** Returns the scratch for a result that is kept in memory. */
  static Scratch forReading(Origin origin) {
    return new Scratch(origin, Path.of(System.getProperty("java.io.tmpdir")), false);
  }

  boolean hasMemory() {
    return allocated < MEMORY;
  }

  MemorySegment allocate(int bytes) {
    allocated += bytes;
    try {
      // Twice, as the finished matrix is built beside it.
      MemoryLimit.require(2.0 * (double) allocated, origin, origin.line(), "reading further");
    } catch (InputException e) {
      throw new UncheckedIOException(e);
    }
    return arena.allocate(bytes);
  }

  /** Counts heap that is kept to the end, and tells whether there is room for it. */
  boolean keepOnHeap(long bytes) {
    heap -= bytes;
    return heap >= 0;
  }

  /** Opens a new file. On POSIX systems it loses its name at once, so a kill leaves nothing. */
  FileChannel newFile() throws IOException {
    Path path = Files.createTempFile(folder, ".resolvent-", "");
    FileChannel file = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE);
    files.add(file);
    return file;
  }

  @Override
  public void close() {
    arena.close();
    try {
      for (FileChannel file : files) {
        file.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
