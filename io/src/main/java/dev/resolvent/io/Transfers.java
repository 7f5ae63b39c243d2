package dev.resolvent.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Moves all of a buffer to or from a place in a file, which one call on a channel may not. */
final class Transfers {
  private Transfers() {}

  static void read(FileChannel file, ByteBuffer buffer, long offset) throws IOException {
    for (long at = offset; buffer.hasRemaining(); ) {
      int count = file.read(buffer, at);
      if (count < 0) {
        throw new EOFException("it ends too early");
      }
      at += count;
    }
  }

  static void write(FileChannel file, ByteBuffer buffer, long offset) throws IOException {
    for (long at = offset; buffer.hasRemaining(); ) {
      at += file.write(buffer, at);
    }
  }
}
