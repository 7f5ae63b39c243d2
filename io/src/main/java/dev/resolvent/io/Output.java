package dev.resolvent.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;

/**
 * Buffered writing in native byte order, from some offset of a segment or a file onwards. Offsets
 * are multiples of four.
 */
final class Output {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int FIRST_HALF = ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN ? 0 : 32;

  /** Where the bytes go. */
  interface Sink {
    void write(MemorySegment bytes, long offset);

    static Sink of(MemorySegment memory) {
      return (bytes, offset) -> memory.asSlice(offset).copyFrom(bytes);
    }

    static Sink of(FileChannel file) {
      ByteBuffer staging = ByteBuffer.allocate(BUFFER_BYTES);
      return (bytes, offset) -> {
        MemorySegment.ofBuffer(staging.clear().limit((int) bytes.byteSize())).copyFrom(bytes);
        try {
          Transfers.write(file, staging, offset);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      };
    }
  }

  private final Sink sink;

  /** A plain array: buffers and var handles are slow until they are compiled. */
  private final int[] buffer = new int[BUFFER_BYTES / Integer.BYTES];

  private int count;
  private long offset;

  Output(Sink sink, long offset) {
    this.sink = sink;
    this.offset = offset;
  }

  long position() {
    return offset + (long) count * Integer.BYTES;
  }

  void putInt(int value) {
    if (count == buffer.length) {
      flush();
    }
    buffer[count++] = value;
  }

  void putLong(long value) {
    putInt((int) (value >>> FIRST_HALF));
    putInt((int) (value >>> (32 - FIRST_HALF)));
  }

  void putDouble(double value) {
    putLong(Double.doubleToRawLongBits(value));
  }

  /** Writes zeros up to an offset. */
  void padTo(long end) {
    while (position() < end) {
      putInt(0);
      int to = (int) Math.min(buffer.length, (end - offset) / Integer.BYTES);
      Arrays.fill(buffer, count, to, 0);
      count = to;
    }
  }

  /** Writes zeros up to an offset, and hands everything to the sink. */
  void endAt(long end) {
    padTo(end);
    flush();
  }

  private void flush() {
    long end = position();
    sink.write(MemorySegment.ofArray(buffer).asSlice(0, end - offset), offset);
    count = 0;
    offset = end;
  }
}
