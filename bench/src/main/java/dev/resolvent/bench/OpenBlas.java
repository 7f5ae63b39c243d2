package dev.resolvent.bench;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.resolvent.offheap.Blas;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import java.util.Objects;

/** The library at {@code RESOLVENT_BLAS_PATH}, called with no checks at all. */
@SuppressWarnings("restricted")
final class OpenBlas {
  static final String PATH =
      Objects.requireNonNull(
          System.getenv("RESOLVENT_BLAS_PATH"), "RESOLVENT_BLAS_PATH is not set");

  private static final SymbolLookup LIBRARY =
      SymbolLookup.libraryLookup(Path.of(PATH), Arena.global());
  private static final MethodHandle GEMV = link("cblas_dgemv", "iiiidpipidpi");
  private static final MethodHandle GEMM = link("cblas_dgemm", "iiiiiidpipidpi");
  private static final MethodHandle SYMV = link("cblas_dsymv", "iiidpipidpi");
  private static final MethodHandle SYRK = link("cblas_dsyrk", "iiiiidpidpi");
  private static final int BY_ROWS = 101;
  private static final int PLAIN = 111;
  private static final int TRANSPOSED = 112;
  private static final int UPPER = 121;

  private OpenBlas() {}

  /** Names the version and the kernel. */
  static String describe() {
    String reason = Blas.requireNative().reason();
    return reason.substring(0, reason.indexOf("; used"));
  }

  static void gemv(boolean transposed, int rows, int columns, Vec a, int stride, Vec x, Vec out) {
    try {
      GEMV.invokeExact(
          BY_ROWS,
          transposed ? TRANSPOSED : PLAIN,
          rows,
          columns,
          1.0,
          a.segment(),
          stride,
          x.segment(),
          1,
          0.0,
          out.segment(),
          1);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  static void symv(int order, Vec a, int stride, Vec x, Vec out) {
    try {
      SYMV.invokeExact(
          BY_ROWS, UPPER, order, 1.0, a.segment(), stride, x.segment(), 1, 0.0, out.segment(), 1);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  static void gemm(int n, Vec a, Vec b, Vec c, int stride) {
    try {
      GEMM.invokeExact(
          BY_ROWS,
          PLAIN,
          PLAIN,
          n,
          n,
          n,
          1.0,
          a.segment(),
          stride,
          b.segment(),
          stride,
          0.0,
          c.segment(),
          stride);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  /** Writes the upper triangle of AᵀA. */
  static void syrk(int n, Vec a, Vec c, int stride) {
    try {
      SYRK.invokeExact(
          BY_ROWS, UPPER, TRANSPOSED, n, n, 1.0, a.segment(), stride, 0.0, c.segment(), stride);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  /** Takes a letter for each argument: int, double or pointer. */
  private static MethodHandle link(String name, String arguments) {
    MemoryLayout[] layouts =
        arguments
            .chars()
            .mapToObj(c -> c == 'i' ? JAVA_INT : c == 'd' ? JAVA_DOUBLE : ADDRESS)
            .toArray(MemoryLayout[]::new);
    return Linker.nativeLinker()
        .downcallHandle(LIBRARY.findOrThrow(name), FunctionDescriptor.ofVoid(layouts));
  }
}
