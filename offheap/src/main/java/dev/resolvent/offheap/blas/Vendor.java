package dev.resolvent.offheap.blas;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.OptionalInt;

/**
 * What lies outside the BLAS standard: a library's name, version and thread count. Any thread may
 * use it. It allocates, and is not for hot loops.
 */
public final class Vendor {
  private static final int LONGEST_TEXT = 1024;

  private enum Kind {
    OPENBLAS(
        "openblas", "openblas_get_config", "openblas_get_num_threads", "openblas_set_num_threads"),
    MKL("mkl", "MKL_Get_Version_String", "MKL_Get_Max_Threads", "MKL_Set_Num_Threads"),
    BLIS(
        "blis",
        "bli_info_get_version_str",
        "bli_thread_get_num_threads",
        "bli_thread_set_num_threads"),
    ACCELERATE("accelerate", "appleblas_dgeadd", "", ""),
    OTHER("native", "", "", "");

    final String word;
    final String mark;
    final String getThreads;
    final String setThreads;

    /** The mark is a symbol that only this library has. An empty name stands for none. */
    Kind(String word, String mark, String getThreads, String setThreads) {
      this.word = word;
      this.mark = mark;
      this.getThreads = getThreads;
      this.setThreads = setThreads;
    }
  }

  private final SymbolLookup library;
  private final Kind kind;

  Vendor(SymbolLookup library) {
    this.library = library;
    Kind found = Kind.OTHER;
    for (Kind candidate : Kind.values()) {
      if (found == Kind.OTHER && has(candidate.mark)) {
        found = candidate;
      }
    }
    this.kind = found;
  }

  /** Returns {@code openblas}, {@code mkl}, {@code blis}, {@code accelerate} or {@code native}. */
  public String name() {
    return kind.word;
  }

  /** Returns the version and the kernel for this CPU, as far as the library tells them. */
  public String version() {
    try {
      return switch (kind) {
        case OPENBLAS -> text((MemorySegment) call("p()", kind.mark).invokeExact());
        case MKL -> mklVersion();
        case BLIS ->
            "BLIS " + text((MemorySegment) call("p()", kind.mark).invokeExact()) + blisKernel();
        case ACCELERATE -> "Apple Accelerate";
        case OTHER -> "a CBLAS of unknown make";
      };
    } catch (Throwable e) {
      throw Downcalls.rethrow(e);
    }
  }

  /** Returns the number of threads that the library uses, if it tells. */
  public OptionalInt threads() {
    if (!has(kind.getThreads)) {
      return OptionalInt.empty();
    }
    try {
      // BLIS answers -1 for its default, which is one thread.
      return OptionalInt.of(Math.max(1, (int) call("i()", kind.getThreads).invokeExact()));
    } catch (Throwable e) {
      throw Downcalls.rethrow(e);
    }
  }

  /** Sets the library's number of threads for the whole process, if it has a way to. */
  public void setThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("threads must be at least 1, but is " + count);
    }
    if (has(kind.setThreads)) {
      try {
        // BLIS takes 64 bits and the others 32. One full register serves both.
        call("v(l)", kind.setThreads).invokeExact((long) count);
      } catch (Throwable e) {
        throw Downcalls.rethrow(e);
      }
    }
  }

  private String mklVersion() throws Throwable {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment buffer = arena.allocate(LONGEST_TEXT);
      call("v(pi)", kind.mark).invokeExact(buffer, LONGEST_TEXT - 1);
      return buffer.getString(0).strip();
    }
  }

  private String blisKernel() throws Throwable {
    if (!has("bli_arch_query_id") || !has("bli_arch_string")) {
      return "";
    }
    int id = (int) call("i()", "bli_arch_query_id").invokeExact();
    return " " + text((MemorySegment) call("p(i)", "bli_arch_string").invokeExact(id));
  }

  private boolean has(String symbol) {
    return !symbol.isEmpty() && library.find(symbol).isPresent();
  }

  private MethodHandle call(String signature, String symbol) {
    return Downcalls.link(signature).bindTo(library.findOrThrow(symbol));
  }

  /** Reads a C string a byte at a time, as memory may end where it does. */
  @SuppressWarnings("restricted")
  private static String text(MemorySegment pointer) {
    MemorySegment bytes = pointer.reinterpret(pointer.address() == 0 ? 0 : LONGEST_TEXT);
    var text = new StringBuilder();
    for (long at = 0; at < bytes.byteSize() && bytes.get(JAVA_BYTE, at) != 0; at++) {
      text.append((char) bytes.get(JAVA_BYTE, at));
    }
    return text.toString().strip().replaceAll(" +", " ");
  }
}
