package dev.resolvent.offheap.blas;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/**
 * A native library's LAPACK, by its Fortran symbols, as LAPACKE would transpose and allocate. Plans
 * work in place, keep their scratch space in the arena, and allocate nothing when run.
 *
 * <p>LU is left out on purpose: OpenBLAS's threaded {@code dgetrf} overflows a Java thread's stack.
 */
public final class NativeLapack extends Lapack {
  // Fortran takes everything by address, and then the length of each string by value.
  private static final MethodHandle SYEVD = Downcalls.link("v(ppppp ppppp p ll)");
  private static final MethodHandle SYEVR = Downcalls.link("v(ppppp ppppp ppppp ppppp p lll)");
  private static final MethodHandle GESDD = Downcalls.link("v(ppppp ppppp pppp l)");
  private static final MethodHandle POTRF = Downcalls.link("v(ppppp l)");

  private static final int QUERY = -1;
  private static final long CACHE_LINE = 64;

  private final MemorySegment dsyevd;
  private final MemorySegment dsyevr;
  private final MemorySegment dgesdd;
  private final MemorySegment dpotrf;

  private NativeLapack(SymbolLookup library) throws Refusal {
    dsyevd = Downcalls.require(library, "dsyevd_");
    dsyevr = Downcalls.require(library, "dsyevr_");
    dgesdd = Downcalls.require(library, "dgesdd_");
    dpotrf = Downcalls.require(library, "dpotrf_");
  }

  /** Returns the library's LAPACK, or null if it lacks any of the routines. */
  static @Nullable NativeLapack in(SymbolLookup library) {
    try {
      return new NativeLapack(library);
    } catch (Refusal missing) {
      return null;
    }
  }

  /**
   * Plans {@code dpotrf}, which overwrites the upper triangle of {@code a} with the U of A = UᵀU. A
   * positive result is the order of the first leading block that is not positive definite.
   */
  public Plan cholesky(Strided a, Arena arena) {
    a.requireShape("A", a.rows(), a.rows());
    MemorySegment lower = arena.allocateFrom("L");
    MemorySegment n = integer(arena, a.rows());
    MemorySegment lda = integer(arena, a.stride());
    MemorySegment info = integer(arena, 0);
    return () -> {
      try {
        POTRF.invokeExact(dpotrf, lower, n, a.entries(), lda, info, 1L);
      } catch (Throwable e) {
        throw Downcalls.rethrow(e);
      }
      return info.get(JAVA_INT, 0);
    };
  }

  @Override
  Plan planEigen(Strided a, Strided values, Arena arena) {
    MemorySegment answer = arena.allocateFrom(JAVA_DOUBLE, 0);
    eigenWith(a, values, answer, QUERY, arena).run();
    int size = eigenScratch(a.rows(), answer.get(JAVA_DOUBLE, 0));
    return eigenWith(a, values, doubles(arena, size), size, arena);
  }

  @Override
  Plan planSvd(Strided a, Strided values, Strided u, Strided vt, Arena arena) {
    MemorySegment answer = arena.allocateFrom(JAVA_DOUBLE, 0);
    svdWith("S", a, values, u, vt, answer, QUERY, arena).run();
    int size = svdScratch(a.rows(), a.columns(), answer.get(JAVA_DOUBLE, 0));
    return svdWith("S", a, values, u, vt, doubles(arena, size), size, arena);
  }

  @Override
  Plan planSingularValues(Strided a, Strided values, Arena arena) {
    Strided none = Strided.vector(doubles(arena, 1), 1);
    int size = blockedScratch(a);
    return svdWith("N", a, values, none, none, doubles(arena, size), size, arena);
  }

  @Override
  Selection planLowestEigen(Strided a, Strided w, Strided z, Arena arena) {
    MemorySegment vectors = arena.allocateFrom("V");
    MemorySegment byIndex = arena.allocateFrom("I");
    MemorySegment lower = arena.allocateFrom("L");
    MemorySegment n = integer(arena, a.rows());
    MemorySegment lda = integer(arena, a.stride());
    MemorySegment zero = doubles(arena, 1);
    MemorySegment first = integer(arena, 1);
    MemorySegment last = integer(arena, 0);
    MemorySegment found = integer(arena, 0);
    MemorySegment ldz = integer(arena, z.stride());
    MemorySegment support = arena.allocate(JAVA_INT, 2L * a.rows());
    MemorySegment work = doubles(arena, blockedScratch(a));
    MemorySegment lwork = integer(arena, blockedScratch(a));
    MemorySegment iwork = arena.allocate(JAVA_INT, 10L * a.rows());
    MemorySegment liwork = integer(arena, 10 * a.rows());
    MemorySegment info = integer(arena, 0);
    return count -> {
      last.set(JAVA_INT, 0, count);
      try {
        SYEVR.invokeExact(
            dsyevr,
            vectors,
            byIndex,
            lower,
            n,
            a.entries(),
            lda,
            zero,
            zero,
            first,
            last,
            zero,
            found,
            w.entries(),
            z.entries(),
            ldz,
            support,
            work,
            lwork,
            iwork,
            liwork,
            info,
            1L,
            1L,
            1L);
      } catch (Throwable e) {
        throw Downcalls.rethrow(e);
      }
      return info.get(JAVA_INT, 0) == 0 && found.get(JAVA_INT, 0) == count;
    };
  }

  private Plan eigenWith(Strided a, Strided w, MemorySegment work, int size, Arena arena) {
    int integers = 3 + 5 * a.rows();
    MemorySegment vectors = arena.allocateFrom("V");
    MemorySegment lower = arena.allocateFrom("L");
    MemorySegment n = integer(arena, a.rows());
    MemorySegment lda = integer(arena, a.stride());
    MemorySegment lwork = integer(arena, size);
    MemorySegment iwork = arena.allocate(JAVA_INT, integers);
    MemorySegment liwork = integer(arena, integers);
    MemorySegment info = integer(arena, 0);
    return () -> {
      try {
        SYEVD.invokeExact(
            dsyevd,
            vectors,
            lower,
            n,
            a.entries(),
            lda,
            w.entries(),
            work,
            lwork,
            iwork,
            liwork,
            info,
            1L,
            1L);
      } catch (Throwable e) {
        throw Downcalls.rethrow(e);
      }
      return info.get(JAVA_INT, 0);
    };
  }

  private Plan svdWith(
      String job,
      Strided a,
      Strided s,
      Strided u,
      Strided vt,
      MemorySegment work,
      int size,
      Arena arena) {
    MemorySegment factors = arena.allocateFrom(job);
    MemorySegment m = integer(arena, a.columns());
    MemorySegment n = integer(arena, a.rows());
    MemorySegment lda = integer(arena, a.stride());
    MemorySegment ldvt = integer(arena, vt.stride());
    MemorySegment ldu = integer(arena, u.stride());
    MemorySegment lwork = integer(arena, size);
    MemorySegment iwork = arena.allocate(JAVA_INT, 8L * s.columns());
    MemorySegment info = integer(arena, 0);
    return () -> {
      try {
        GESDD.invokeExact(
            dgesdd,
            factors,
            m,
            n,
            a.entries(),
            lda,
            s.entries(),
            vt.entries(),
            ldvt,
            u.entries(),
            ldu,
            work,
            lwork,
            iwork,
            info,
            1L);
      } catch (Throwable e) {
        throw Downcalls.rethrow(e);
      }
      return info.get(JAVA_INT, 0);
    };
  }

  private static MemorySegment integer(Arena arena, int value) {
    return arena.allocateFrom(JAVA_INT, value);
  }

  private static MemorySegment doubles(Arena arena, long count) {
    return arena.allocate(count * Double.BYTES, CACHE_LINE);
  }
}
