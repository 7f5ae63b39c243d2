package dev.resolvent.offheap;

import static dev.resolvent.offheap.Spectra.compose;
import static dev.resolvent.offheap.Spectra.distance;
import static dev.resolvent.offheap.Spectra.orthogonal;
import static dev.resolvent.offheap.Spectra.skew;
import static dev.resolvent.offheap.Spectra.transpose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.offheap.blas.Garbage;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the decompositions promise on every back end. */
abstract class DecompositionContract {
  private static final double[] SCALES = {1, 1e200, 1e-200};

  @AutoClose final Arena arena = Arena.ofShared();
  Workspace workspace;

  abstract Blas blas();

  @BeforeEach
  void makeWorkspace() {
    workspace = Workspace.of(arena, Engine.serial(blas()));
  }

  /** A backward stable method errs by a small multiple of n·ε·‖A‖. */
  private static double bound(int n, double norm) {
    return 16 * n * Math.ulp(1.0) * norm;
  }

  // LAPACK divides and conquers above 25, or 128 in Java; from 32 our rows are padded.
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 25, 26, 37, 128, 140})
  void eigenRecoversAKnownSpectrumFromTheUpperTriangle(int n) {
    SymmetricEigen eigen = SymmetricEigen.of(n, workspace);
    for (Spectra spectrum : Spectra.values()) {
      for (double scale : SCALES) {
        assertEigen(eigen, scaled(spectrum.values(n), scale), scale);
      }
    }
  }

  private void assertEigen(SymmetricEigen eigen, double[] values, double scale) {
    int n = values.length;
    double[][] a = symmetric(values);
    DenseMatrix input = upperOnly(a);
    eigen.decompose(input);
    double[][] v = eigen.vectors().toArrays();
    double[] found = eigen.values().toArray();
    assertThat(found)
        .isSorted()
        .containsExactly(Arrays.stream(values).sorted().toArray(), within(bound(n, scale)));
    assertThat(skew(v)).isLessThan(bound(n, 1));
    assertThat(distance(compose(v, found, v), a)).isLessThan(bound(n, scale));
    assertThat(input.toArrays()).isEqualTo(upperOnly(a).toArrays());
  }

  @ParameterizedTest
  @CsvSource({
    "1,1", "1,5", "5,1", "2,2", "3,4", "37,37", "45,35", "35,45", "130,33", "33,130", "300,2",
    "131,140", "260,130"
  })
  void svdRecoversKnownSingularValues(int rows, int columns) {
    Svd svd = Svd.of(rows, columns, workspace);
    for (Spectra spectrum : Spectra.values()) {
      for (double scale : SCALES) {
        assertSvd(svd, scaled(spectrum.values(Math.min(rows, columns)), scale), scale);
      }
    }
  }

  private void assertSvd(Svd svd, double[] values, double scale) {
    int rows = (int) svd.left().rows();
    int columns = (int) svd.rightTransposed().columns();
    int n = Math.max(rows, columns);
    double[][] a = compose(orthogonal(rows, 1), values, orthogonal(columns, 2));
    DenseMatrix input = DenseMatrix.of(arena, a);
    svd.decompose(input);
    double[] negated = Arrays.stream(values).map(v -> -Math.abs(v)).sorted().toArray();
    assertThat(svd.values().toArray())
        .containsExactly(scaled(negated, -1), within(bound(n, scale)));
    assertFactors(svd, a, scale);
    assertThat(input.toArrays()).isDeepEqualTo(a);
  }

  private static void assertFactors(Svd svd, double[][] a, double norm) {
    int n = Math.max(a.length, a[0].length);
    double[][] ut = transpose(svd.left().toArrays());
    double[][] vt = svd.rightTransposed().toArrays();
    assertThat(Math.max(skew(ut), skew(vt))).isLessThan(bound(n, 1));
    assertThat(distance(compose(ut, svd.values().toArray(), vt), a)).isLessThan(bound(n, norm));
  }

  /** Wilkinson's matrices of order 21, loosely glued, defeat divide and conquer in LAPACK 3.1. */
  @ParameterizedTest
  @CsvSource({"58,89", "135,135", "140,129", "138,160"})
  void svdConvergesOnNearlyEqualPairs(int rows, int columns) {
    double[][] a = new double[rows][columns];
    for (int i = 0; i < rows; i++) {
      for (int j = Math.max(0, i - 1); j < Math.min(columns, i + 2); j++) {
        a[i][j] = i == j ? Math.abs(i % 21 - 10) : Math.min(i, j) % 21 == 20 ? 1e-9 : 1;
      }
    }
    Svd svd = Svd.of(rows, columns, workspace);
    svd.decompose(DenseMatrix.of(arena, a));
    assertFactors(svd, a, 12);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 9, 37, 150})
  void choleskyFactorsAndSolves(int n) {
    Cholesky cholesky = Cholesky.of(n, workspace);
    for (double scale : SCALES) {
      double[][] a = definite(n, scale);
      assertThat(cholesky.factor(upperOnly(a))).isTrue();
      assertThat(cholesky.definiteOrder()).isEqualTo(n);
      double[][] u = cholesky.upper().toArrays();
      for (int i = 0; i < n; i++) {
        assertThat(Arrays.stream(u[i], 0, i)).allMatch(entry -> entry == 0);
        assertThat(u[i][i]).isPositive();
      }
      assertThat(distance(compose(u, Spectra.filled(n, 1), u), a)).isLessThan(bound(n, 3 * scale));

      Vec wanted = Vec.of(arena, Spectra.SPREAD.values(n));
      Vec b = workspace.vector(n);
      Vec x = workspace.vector(n);
      DenseMatrix.of(arena, a).multiply(wanted, b);
      cholesky.solve(b, x);
      assertThat(x.toArray()).containsExactly(wanted.toArray(), within(bound(n, 3)));
      cholesky.solve(b, b);
      assertThat(b.toArray()).isEqualTo(x.toArray());
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,10", "16,1e3", "17,1e3", "41,1e10", "150,1e8", "277,10"})
  void choleskyGivesTheDeterminantAndTheInverse(int n, double condition) {
    double[] values = new double[n];
    Arrays.setAll(values, i -> 3 * Math.pow(condition, -i / Math.max(n - 1.0, 1)));
    double[][] q = orthogonal(n, 3);
    Cholesky cholesky = Cholesky.of(n, workspace);
    assertThat(cholesky.factor(upperOnly(compose(q, values, q)))).isTrue();
    double[][] factor = cholesky.upper().toArrays();
    assertThat(cholesky.logDeterminant())
        .isCloseTo(Arrays.stream(values).map(Math::log).sum(), within(bound(n, condition)));

    Vec entries = workspace.vector((long) n * n);
    entries.fill(Double.NaN);
    DenseMatrix inverse = DenseMatrix.wrap(entries.segment(), n, n, n);
    cholesky.invert(inverse);
    double[][] wanted = compose(q, Arrays.stream(values).map(v -> 1 / v).toArray(), q);
    assertThat(distance(inverse.toArrays(), wanted)).isLessThan(bound(n, condition * condition));
    inverse.forEachNonzero((i, j, entry) -> assertThat(entry == inverse.get(j, i)).isTrue());
    assertThat(cholesky.upper().toArrays()).isDeepEqualTo(factor);
    assertThatIllegalArgumentException().isThrownBy(() -> cholesky.invert(cholesky.upper()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> cholesky.invert(DenseMatrix.allocate(arena, n, n + 1)));
  }

  @ParameterizedTest
  @CsvSource({"1,0", "5,0", "5,4", "150,3", "150,100", "150,149"})
  void choleskySaysWhereDefinitenessFails(int n, int place) {
    Cholesky cholesky = Cholesky.of(n, workspace);
    DenseMatrix a = DenseMatrix.of(arena, definite(n, 1));
    assertThat(cholesky.factor(a)).isTrue();
    a.set(place, place, 0);
    assertThat(cholesky.factor(a)).isFalse();
    assertThat(cholesky.definiteOrder()).isEqualTo(place);
    assertThatIllegalStateException()
        .isThrownBy(() -> cholesky.solve(workspace.vector(n), workspace.vector(n)));
    assertThatIllegalStateException().isThrownBy(cholesky::logDeterminant);
    assertThatIllegalStateException().isThrownBy(() -> cholesky.invert(a));
  }

  @Test
  void anIndefiniteMatrixThatOverflowsIsStillIndefinite() {
    Cholesky cholesky = Cholesky.of(3, workspace);
    double[][] a = {{1e-300, 0, 1e300}, {0, 1, 0}, {1e300, 0, 1}};
    assertThat(cholesky.factor(DenseMatrix.of(arena, a))).isFalse();
    assertThat(cholesky.definiteOrder()).isEqualTo(2);
  }

  @Test
  void choleskyAllocatesNothing() {
    Cholesky cholesky = Cholesky.of(20, workspace);
    DenseMatrix a = DenseMatrix.of(arena, definite(20, 1));
    Vec b = Vec.of(arena, Spectra.SPREAD.values(20));
    Vec x = workspace.vector(20);
    DenseMatrix inverse = DenseMatrix.allocate(arena, 20, 20);
    Runnable calls =
        () -> {
          cholesky.factor(a);
          cholesky.solve(b, x);
          cholesky.invert(inverse);
          x.set(0, cholesky.logDeterminant());
        };
    assertThat(Garbage.onceCompiled(calls)).isZero();
  }

  @Test
  void aResultMayBeTheNextInput() {
    SymmetricEigen eigen = SymmetricEigen.of(2, workspace);
    Cholesky cholesky = Cholesky.of(2, workspace);
    for (DenseMatrix own : List.of(eigen.vectors(), cholesky.upper())) {
      own.row(0).copyFrom(new double[] {4, 2});
      own.row(1).copyFrom(new double[] {2, 4});
    }
    eigen.decompose(eigen.vectors());
    assertThat(eigen.values().toArray()).containsExactly(new double[] {2, 6}, within(bound(2, 6)));
    assertThat(cholesky.factor(cholesky.upper())).isTrue();
    assertThat(distance(cholesky.upper().toArrays(), new double[][] {{2, 1}, {0, Math.sqrt(3)}}))
        .isLessThan(bound(2, 2));
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY})
  void anEntryThatIsNotFiniteIsRefusedWithItsPlace(double entry) {
    DenseMatrix a = DenseMatrix.of(arena, definite(3, 1));
    Cholesky cholesky = Cholesky.of(3, workspace);
    cholesky.factor(a);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> cholesky.solve(Vec.of(arena, 0, entry, 0), workspace.vector(3)))
        .withMessageContaining("b[1]");
    a.set(1, 2, entry);
    for (Runnable call : callsOn(a, 3, workspace)) {
      assertThatIllegalArgumentException()
          .isThrownBy(call::run)
          .withMessage("matrix[1, 2] must be finite, but is " + entry);
    }
  }

  @Test
  void valuesBeyondTheLargestDoubleAreAnError() {
    DenseMatrix a = DenseMatrix.of(arena, new double[][] {{1e308, 1e308}, {1e308, 1e308}});
    for (Runnable call : callsOn(a, 2, workspace).subList(0, 2)) {
      assertThatExceptionOfType(ArithmeticException.class)
          .isThrownBy(call::run)
          .withMessageContaining("overflow");
    }
  }

  @Test
  void badShapesAreRefusedBeforeAnyMemoryIsTaken() {
    for (Runnable call : callsOn(DenseMatrix.allocate(arena, 3, 2), 3, workspace)) {
      assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining("3 by 2");
    }
    assertThatIllegalArgumentException().isThrownBy(() -> Svd.of(-1, 2, workspace));
    assertThatIllegalArgumentException().isThrownBy(() -> Cholesky.of(1L << 32, workspace));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SymmetricEigen.of(40_000, workspace))
        .withMessageContaining("too large");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Svd.of(1_000_000, 5000, workspace))
        .withMessageContaining("too large");
  }

  @Test
  void emptyMatricesHaveEmptyFactors() {
    DenseMatrix none = DenseMatrix.allocate(arena, 0, 0);
    SymmetricEigen eigen = SymmetricEigen.of(0, workspace);
    eigen.decompose(none);
    Svd svd = Svd.of(3, 0, workspace);
    svd.decompose(DenseMatrix.allocate(arena, 3, 0));
    assertThat(eigen.values().size() + svd.values().size()).isZero();
    assertThat(Cholesky.of(0, workspace).factor(none)).isTrue();
  }

  @Test
  void aClosedArenaIsAnException() {
    List<Runnable> calls;
    try (Arena brief = Arena.ofConfined()) {
      calls =
          callsOn(
              DenseMatrix.of(arena, definite(3, 1)), 3, Workspace.of(brief, workspace.engine()));
    }
    calls.forEach(call -> assertThatIllegalStateException().isThrownBy(call::run));
  }

  @Test
  void separateDecompositionsRunOnSeveralThreadsAtOnce() throws Exception {
    List<Callable<Void>> tasks = new ArrayList<>();
    for (int task = 0; task < 4; task++) {
      int n = 30 + task;
      tasks.add(
          () -> {
            SymmetricEigen eigen = SymmetricEigen.of(n, workspace);
            Svd svd = Svd.of(n, n + 3, workspace);
            for (int round = 1; round <= 20; round++) {
              assertEigen(eigen, scaled(Spectra.SPREAD.values(n), round), round);
              assertSvd(svd, scaled(Spectra.SPREAD.values(n), round), round);
            }
            return null;
          });
    }
    try (var threads = Executors.newFixedThreadPool(tasks.size())) {
      for (Future<Void> outcome : threads.invokeAll(tasks)) {
        outcome.get();
      }
    }
  }

  /** Returns the eigendecomposition, the SVD and the Cholesky factoring, each made for order n. */
  static List<Runnable> callsOn(DenseMatrix a, int n, Workspace workspace) {
    SymmetricEigen eigen = SymmetricEigen.of(n, workspace);
    Svd svd = Svd.of(n, n, workspace);
    Cholesky cholesky = Cholesky.of(n, workspace);
    return List.of(() -> eigen.decompose(a), () -> svd.decompose(a), () -> cholesky.factor(a));
  }

  /** Returns a matrix with eigenvalues between 1 and 3 times the scale. */
  static double[][] definite(int n, double scale) {
    return symmetric(Arrays.stream(Spectra.SPREAD.values(n)).map(v -> (v + 2) * scale).toArray());
  }

  private static double[][] symmetric(double[] values) {
    double[][] q = orthogonal(values.length, 3);
    return compose(q, values, q);
  }

  private DenseMatrix upperOnly(double[][] a) {
    DenseMatrix matrix = DenseMatrix.of(arena, a);
    for (int i = 0; i < a.length; i++) {
      matrix.row(i).slice(0, i).fill(Double.NaN);
    }
    return matrix;
  }

  private static double[] scaled(double[] values, double scale) {
    return Arrays.stream(values).map(v -> v * scale).toArray();
  }
}
