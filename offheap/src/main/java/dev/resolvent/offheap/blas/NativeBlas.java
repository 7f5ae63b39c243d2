package dev.resolvent.offheap.blas;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/**
 * A native CBLAS with 32-bit integers, on matrices stored by rows. It stays loaded for the life of
 * the process and owns no memory. Any number of threads may call it, and a product allocates
 * nothing once it is compiled.
 *
 * <p>Segments must be off-heap and aligned to 8 bytes, and an output must not overlap the span of
 * an input. A bad argument is an {@link IllegalArgumentException}, and memory that is freed or
 * belongs to another thread throws as any access to it would. An output is not read where beta is
 * 0.
 */
public final class NativeBlas {
  private static final MethodHandle GEMV = Downcalls.link("v(ii ii d pi pi d pi)");
  private static final MethodHandle GEMM = Downcalls.link("v(iii iii d pi pi d pi)");
  private static final MethodHandle SYRK = Downcalls.link("v(iii ii d pi d pi)");

  // The constants of cblas.h.
  private static final int ROW_MAJOR = 101;
  private static final int PLAIN = 111;
  private static final int TRANSPOSED = 112;
  private static final int UPPER = 121;

  private final MemorySegment dgemm;
  private final MemorySegment dgemv;
  private final MemorySegment dsyrk;
  private final Vendor vendor;
  private final @Nullable NativeLapack lapack;

  NativeBlas(SymbolLookup library, Vendor vendor) throws Refusal {
    this.dgemm = Downcalls.require(library, "cblas_dgemm");
    this.dgemv = Downcalls.require(library, "cblas_dgemv");
    this.dsyrk = Downcalls.require(library, "cblas_dsyrk");
    this.vendor = vendor;
    this.lapack = NativeLapack.in(library);
  }

  /** Returns what the library says of itself, and its thread count. */
  public Vendor vendor() {
    return vendor;
  }

  /** Returns the library's LAPACK, or null if it is a BLAS alone. */
  public @Nullable NativeLapack lapack() {
    return lapack;
  }

  /** Sets out = Ax, or Aᵀx if transposed. The rows and columns are A's in both cases. */
  public void gemv(
      boolean transposed,
      long rows,
      long columns,
      MemorySegment a,
      long stride,
      MemorySegment x,
      MemorySegment out) {
    long inSize = transposed ? rows : columns;
    long outSize = transposed ? columns : rows;
    long aBytes = Operands.input("A", a, rows, columns, stride);
    long xBytes = Operands.input("x", x, 1, inSize, inSize);
    long outBytes = Operands.output("out", out, 1, outSize, outSize);
    Operands.apart("A and out", a, aBytes, out, outBytes);
    Operands.apart("x and out", x, xBytes, out, outBytes);
    if (aBytes == 0) {
      scaleRow(0, out, 0, outSize); // BLAS would leave it as it was
      return;
    }
    try {
      GEMV.invokeExact(
          dgemv,
          ROW_MAJOR,
          form(transposed),
          (int) rows,
          (int) columns,
          1.0,
          a,
          (int) stride,
          x,
          1,
          0.0,
          out,
          1);
    } catch (Throwable e) {
      throw Downcalls.rethrow(e);
    }
  }

  /** Sets C = alpha·AB + beta·C. After any transposing, A is m by k and B is k by n. */
  public void gemm(
      boolean transposeA,
      boolean transposeB,
      long m,
      long n,
      long k,
      double alpha,
      MemorySegment a,
      long aStride,
      MemorySegment b,
      long bStride,
      double beta,
      MemorySegment c,
      long cStride) {
    long aBytes = Operands.input("A", a, transposeA ? k : m, transposeA ? m : k, aStride);
    long bBytes = Operands.input("B", b, transposeB ? n : k, transposeB ? k : n, bStride);
    long cBytes = Operands.output("C", c, m, n, cStride);
    Operands.apart("A and C", a, aBytes, c, cBytes);
    Operands.apart("B and C", b, bBytes, c, cBytes);
    if (cBytes == 0) {
      return;
    }
    if (k == 0) { // a stride may then be 0, which BLAS refuses
      for (long row = 0; row < m; row++) {
        scaleRow(beta, c, row * cStride, n);
      }
      return;
    }
    try {
      GEMM.invokeExact(
          dgemm,
          ROW_MAJOR,
          form(transposeA),
          form(transposeB),
          (int) m,
          (int) n,
          (int) k,
          alpha,
          a,
          (int) aStride,
          b,
          (int) bStride,
          beta,
          c,
          (int) cStride);
    } catch (Throwable e) {
      throw Downcalls.rethrow(e);
    }
  }

  /**
   * Sets the upper triangle of the n by n matrix C to alpha·AAᵀ + beta·C, where A is n by k; or if
   * transposed to alpha·AᵀA + beta·C, where A is k by n.
   */
  public void syrk(
      boolean transposed,
      long n,
      long k,
      double alpha,
      MemorySegment a,
      long aStride,
      double beta,
      MemorySegment c,
      long cStride) {
    long aBytes = Operands.input("A", a, transposed ? k : n, transposed ? n : k, aStride);
    long cBytes = Operands.output("C", c, n, n, cStride);
    Operands.apart("A and C", a, aBytes, c, cBytes);
    if (aBytes == 0) {
      for (long row = 0; row < n; row++) {
        scaleRow(beta, c, row * cStride + row, n - row);
      }
      return;
    }
    try {
      SYRK.invokeExact(
          dsyrk,
          ROW_MAJOR,
          UPPER,
          form(transposed),
          (int) n,
          (int) k,
          alpha,
          a,
          (int) aStride,
          beta,
          c,
          (int) cStride);
    } catch (Throwable e) {
      throw Downcalls.rethrow(e);
    }
  }

  private static int form(boolean transposed) {
    return transposed ? TRANSPOSED : PLAIN;
  }

  private static void scaleRow(double beta, MemorySegment c, long from, long count) {
    for (long i = from; i < from + count; i++) {
      c.setAtIndex(JAVA_DOUBLE, i, beta == 0 ? 0 : beta * c.getAtIndex(JAVA_DOUBLE, i));
    }
  }
}
