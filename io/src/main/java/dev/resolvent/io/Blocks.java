package dev.resolvent.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A growing list of equal blocks of 16-bit numbers. The first are in memory and the next in a file.
 * If the file fails, and the scratch allows it, the rest are in memory again.
 */
final class Blocks {
  static final int LENGTH = 1 << 15;
  static final int BYTES = LENGTH * Character.BYTES;

  private final Scratch scratch;
  private final List<MemorySegment> inMemory = new ArrayList<>();
  private @Nullable FileChannel file;
  private boolean fileFailed;
  private int beforeFile;
  private long inFile;

  Blocks(Scratch scratch) {
    this.scratch = scratch;
  }

  long count() {
    return inMemory.size() + inFile;
  }

  void add(char[] block) {
    if (scratch.hasMemory() || fileFailed || !addToFile(block)) {
      inMemory.add(scratch.allocate(BYTES).copyFrom(MemorySegment.ofArray(block)));
    }
  }

  void read(long index, char[] into) {
    if (file != null && index >= beforeFile && index < beforeFile + inFile) {
      try {
        Transfers.read(file, scratch.staging.asByteBuffer(), (index - beforeFile) * BYTES);
        MemorySegment.ofArray(into).copyFrom(scratch.staging);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    } else {
      MemorySegment block = inMemory.get((int) (index < beforeFile ? index : index - inFile));
      MemorySegment.ofArray(into).copyFrom(block);
    }
  }

  /** Gives the file's space back early. Nothing can be read afterwards. */
  void discard() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean addToFile(char[] block) {
    try {
      if (file == null) {
        beforeFile = inMemory.size();
        file = scratch.newFile();
      }
      scratch.staging.copyFrom(MemorySegment.ofArray(block));
      Transfers.write(file, scratch.staging.asByteBuffer(), inFile * BYTES);
      inFile++;
    } catch (IOException e) {
      if (scratch.streaming) {
        throw new UncheckedIOException(e);
      }
      fileFailed = true;
    }
    return !fileFailed;
  }
}
