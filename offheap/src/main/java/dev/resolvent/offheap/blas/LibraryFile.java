package dev.resolvent.offheap.blas;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/**
 * Looks at a file before the system's loader does. Given one that is no library, the JVM prints a
 * warning about stack guards; given one that is cut off, it dies of a bus error.
 */
final class LibraryFile {
  private static final int HEADER_BYTES = 64;
  private static final int ELF = 0x7F454C46;
  private static final short WINDOWS = 0x4D5A;
  private static final Set<Integer> MACH_O = Set.of(0xCFFAEDFE, 0xCAFEBABE, 0xCAFEBABF);

  private LibraryFile() {}

  static void check(Path file) throws Refusal {
    if (!Files.isRegularFile(file)) {
      throw new Refusal("it is not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      ByteBuffer header = ByteBuffer.wrap(in.readNBytes(HEADER_BYTES));
      int magic = header.limit() < HEADER_BYTES ? 0 : header.getInt(0);
      if (magic != ELF && magic >> 16 != WINDOWS && !MACH_O.contains(magic)) {
        throw new Refusal("it is not a shared library");
      }
      if (magic == ELF && sectionTable(header) > Files.size(file)) {
        throw new Refusal("the file is cut off");
      }
    } catch (IOException e) {
      throw new Refusal("it cannot be read (" + e + ")");
    }
  }

  /** Returns where a 64-bit ELF file's last part starts, and 0 for a 32-bit one. */
  private static long sectionTable(ByteBuffer header) {
    ByteOrder order = header.get(5) == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    return header.get(4) == 2 ? header.order(order).getLong(0x28) : 0;
  }
}
