package dev.resolvent.io;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches text eight bytes at a time. */
final class Bytes {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private Bytes() {}

  /** Returns the first position that holds an ASCII code of at most {@code most}, or {@code to}. */
  static int findAtMost(byte[] bytes, int from, int to, char most) {
    int at = from;
    for (; at < to && at <= bytes.length - Long.BYTES; at += Long.BYTES) {
      long word = (long) LONGS.get(bytes, at);
      // A borrow can mark a wrong byte, but only after a right one.
      long marks = (word - ONES * (most + 1)) & ~word & HIGH_BITS;
      if (marks != 0) {
        return Math.min(to, at + (Long.numberOfTrailingZeros(marks) >>> 3));
      }
    }
    while (at < to && (bytes[at] & 0xff) > most) {
      at++;
    }
    return Math.min(at, to);
  }
}
