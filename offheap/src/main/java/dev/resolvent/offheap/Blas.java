package dev.resolvent.offheap;

import dev.resolvent.offheap.blas.NativeBlas;
import dev.resolvent.offheap.blas.NativeLapack;
import dev.resolvent.offheap.blas.Search;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Which matrix operations go to a native BLAS and LAPACK: OpenBLAS, MKL, Accelerate or BLIS, or the
 * library named by the system property {@code resolvent.blas.path} or the environment variable
 * {@code RESOLVENT_BLAS_PATH}. A process searches once, and needs {@code --enable-native-access}.
 * Native results can differ in their last bits from Java's, and from one thread count to another.
 *
 * <p>It owns no memory, and any number of threads may share it.
 */
public final class Blas {
  /** The operations that can go to a native library. */
  enum Routine {
    GEMV,
    GEMM,
    SYRK,
    EIGEN,
    SVD,
    CHOLESKY
  }

  private enum Mode {
    JAVA,
    AUTO,
    NATIVE
  }

  private static final int THREADS_UNSET = 0;
  private static final Blas JAVA = new Blas(Mode.JAVA, null, THREADS_UNSET);

  private final Mode mode;
  private final int threads;

  /** Stands in for the search of this process, if it is not null. */
  private final @Nullable Search given;

  private @Nullable Search loaded;

  private Blas(Mode mode, @Nullable Search given, int threads) {
    this.mode = mode;
    this.given = given;
    this.threads = threads;
  }

  /** Returns the choice of Java for everything, which loads no native code. */
  public static Blas java() {
    return JAVA;
  }

  /**
   * Returns the choice of a native library where a fixed table of operations and sizes says that it
   * is faster, and of Java elsewhere or if there is none. Nothing is loaded until such an operation
   * is planned, or {@link #name} or {@link #reason} is called. Those then throw an {@link
   * IllegalArgumentException} if a path was given and its library cannot be used.
   */
  public static Blas auto() {
    return new Blas(Mode.AUTO, null, THREADS_UNSET);
  }

  /**
   * Loads a native library, and returns the choice of it for every operation that it has.
   *
   * @throws IllegalArgumentException if a path was given and its library cannot be used
   * @throws IllegalStateException if none is found, or native access is off
   */
  public static Blas requireNative() {
    return requireNative(Search.ofProcess());
  }

  static Blas requireNative(Search search) {
    var blas = new Blas(Mode.NATIVE, search, THREADS_UNSET);
    if (blas.load().blas() == null) {
      throw new IllegalStateException("a native BLAS was asked for, but " + search.account());
    }
    return blas;
  }

  static Blas auto(Search search) {
    return new Blas(Mode.AUTO, search, THREADS_UNSET);
  }

  /**
   * Returns the same choice, which also sets the native library's number of threads: now for {@link
   * #requireNative}, and when it loads for {@link #auto}. That number belongs to the whole process,
   * and nothing else here changes it. Set it while no other thread is in the library.
   */
  public Blas withThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("threads must be at least 1, but is " + count);
    }
    if (mode == Mode.JAVA) {
      return this;
    }
    var blas = new Blas(mode, given, count);
    if (mode == Mode.NATIVE) {
      blas.load();
    }
    return blas;
  }

  /**
   * Returns {@code java}, or the native library: {@code openblas}, {@code mkl}, {@code accelerate},
   * {@code blis}, or {@code native} for another.
   */
  public String name() {
    NativeBlas library = library();
    return library == null ? "java" : library.vendor().name();
  }

  /** Says in one line which library was found, where, and what it is used for; or why none is. */
  public String reason() {
    if (mode == Mode.JAVA) {
      return "Java was asked for, so no native BLAS is loaded";
    }
    Search search = load();
    NativeBlas library = search.blas();
    if (library == null) {
      return search.account();
    }
    OptionalInt count = library.vendor().threads();
    return "%s; %s; used %s%s; from %s"
        .formatted(
            library.vendor().version(),
            count.isEmpty()
                ? "thread count unknown"
                : count.getAsInt() + (count.getAsInt() == 1 ? " thread" : " threads"),
            mode == Mode.AUTO ? "at the sizes where it is faster" : "at every size",
            library.lapack() == null ? ", for products only, as it has no LAPACK" : "",
            search.account());
  }

  /**
   * Returns the library for an operation, or null for Java. The dimensions are those of a product
   * of m by k and k by n. So a Gram matrix is (n, n, k), a matrix that multiplies a vector is
   * (rows, columns, 1), and one that is decomposed is (rows, columns, the lesser of them).
   */
  @Nullable NativeBlas nativeFor(Routine routine, long m, long n, long k) {
    if (Math.max(m, Math.max(n, k)) > Integer.MAX_VALUE
        || (mode == Mode.AUTO && !Crossovers.favourNative(routine, m, n, k))) {
      return null;
    }
    NativeBlas library = library();
    boolean needsLapack =
        routine == Routine.EIGEN || routine == Routine.SVD || routine == Routine.CHOLESKY;
    return library != null && needsLapack && library.lapack() == null ? null : library;
  }

  /** Returns the native LAPACK for a decomposition, or null for Java. */
  @Nullable NativeLapack lapackFor(Routine routine, long rows, long columns) {
    NativeBlas library = nativeFor(routine, rows, columns, Math.min(rows, columns));
    return library == null ? null : library.lapack();
  }

  private @Nullable NativeBlas library() {
    return mode == Mode.JAVA ? null : load().blas();
  }

  private synchronized Search load() {
    if (loaded == null) {
      Search search = given == null ? Search.ofProcess() : given;
      NativeBlas library = search.blas();
      if (library == null && search.named()) {
        throw new IllegalArgumentException(search.account());
      }
      if (library != null && threads != THREADS_UNSET) {
        library.vendor().setThreads(threads);
      }
      loaded = search;
    }
    return loaded;
  }
}
