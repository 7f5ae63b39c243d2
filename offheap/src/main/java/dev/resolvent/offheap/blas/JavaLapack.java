package dev.resolvent.offheap.blas;

import dev.ludovic.netlib.lapack.JavaLAPACK;
import dev.ludovic.netlib.lapack.LAPACK;
import java.lang.foreign.Arena;
import java.lang.reflect.Method;
import org.netlib.lapack.Dgesdd;
import org.netlib.lapack.Dsyevr;
import org.netlib.util.intW;

/**
 * The pure Java back end of {@code dev.ludovic.netlib}, through arrays that each plan keeps. Its
 * LAPACK is 3.1, whose divide and conquer can fail on close pairs of values. The QR iteration then
 * takes over.
 */
final class JavaLapack extends Lapack {
  /** Up to this order the QR iteration is as fast, and leaves a tenth of the garbage. */
  private static final int LARGEST_FOR_QR = 128;

  private static final LAPACK NETLIB = pureJava();

  static {
    // The only static state under these routines is dlamch's, which its first call fills with no
    // lock. Made here, that call is over before any thread runs a plan.
    NETLIB.dlamch("E");
  }

  /**
   * The public {@code JavaLAPACK.getInstance()} also unpacks and loads netlib's JNI library, and
   * logs to standard error. So it serves only if another version has moved the class behind it.
   */
  private static LAPACK pureJava() {
    try {
      Method instance =
          Class.forName("dev.ludovic.netlib.lapack.F2jLAPACK").getMethod("getInstance");
      instance.setAccessible(true);
      return (LAPACK) instance.invoke(null);
    } catch (ReflectiveOperationException e) {
      return JavaLAPACK.getInstance();
    }
  }

  @Override
  Plan planEigen(Strided a, Strided values, Arena arena) {
    int n = a.rows();
    double[] matrix = a.newArray();
    double[] w = values.newArray();
    int[] integers = new int[3 + 5 * n];
    var info = new intW(0);
    double[] answer = new double[1];
    NETLIB.dsyevd("V", "L", n, matrix, n, w, answer, -1, integers, integers.length, info);
    double[] work = new double[eigenScratch(n, answer[0])];
    return () -> {
      if (n > LARGEST_FOR_QR) {
        a.copyTo(matrix);
        NETLIB.dsyevd(
            "V", "L", n, matrix, n, w, work, work.length, integers, integers.length, info);
      }
      if (n <= LARGEST_FOR_QR || info.val != 0) {
        a.copyTo(matrix);
        NETLIB.dsyev("V", "L", n, matrix, n, w, work, work.length, info);
      }
      a.copyFrom(matrix);
      values.copyFrom(w);
      return info.val;
    };
  }

  @Override
  Selection planLowestEigen(Strided a, Strided values, Strided vectors, Arena arena) {
    int n = a.rows();
    double[] matrix = a.newArray();
    double[] w = values.newArray();
    double[] z = vectors.newArray();
    double[] work = new double[blockedScratch(a)];
    int[] support = new int[2 * n];
    int[] integers = new int[10 * n];
    var found = new intW(0);
    var info = new intW(0);
    return count -> {
      a.copyTo(matrix);
      Dsyevr.dsyevr(
          "V",
          "I",
          "L",
          n,
          matrix,
          0,
          n,
          0,
          0,
          1,
          count,
          0,
          found,
          w,
          0,
          z,
          0,
          n,
          support,
          0,
          work,
          0,
          work.length,
          integers,
          0,
          integers.length,
          info);
      values.copyFrom(w);
      vectors.copyFrom(z, count);
      return info.val == 0 && found.val == count;
    };
  }

  @Override
  Plan planSingularValues(Strided a, Strided values, Arena arena) {
    int m = a.columns();
    double[] matrix = a.newArray();
    double[] s = values.newArray();
    double[] none = new double[1];
    double[] work = new double[blockedScratch(a)];
    int[] integers = new int[8 * s.length];
    var info = new intW(0);
    return () -> {
      a.copyTo(matrix);
      Dgesdd.dgesdd(
          "N",
          m,
          a.rows(),
          matrix,
          0,
          m,
          s,
          0,
          none,
          0,
          1,
          none,
          0,
          1,
          work,
          0,
          work.length,
          integers,
          0,
          info);
      values.copyFrom(s);
      return info.val;
    };
  }

  @Override
  Plan planSvd(Strided a, Strided values, Strided u, Strided vt, Arena arena) {
    int m = a.columns();
    int n = a.rows();
    int k = values.columns();
    double[] matrix = a.newArray();
    double[] s = values.newArray();
    double[] left = vt.newArray();
    double[] right = u.newArray();
    int[] integers = new int[8 * k];
    var info = new intW(0);
    double[] answer = new double[1];
    // netlib 3.2.0's wrapper demands m by m doubles for a thin U, so call the routine that it
    // wraps.
    Dgesdd.dgesdd(
        "S", m, n, matrix, 0, m, s, 0, left, 0, m, right, 0, k, answer, 0, -1, integers, 0, info);
    double[] work = new double[svdScratch(m, n, answer[0])];
    return () -> {
      if (k > LARGEST_FOR_QR) {
        a.copyTo(matrix);
        Dgesdd.dgesdd(
            "S",
            m,
            n,
            matrix,
            0,
            m,
            s,
            0,
            left,
            0,
            m,
            right,
            0,
            k,
            work,
            0,
            work.length,
            integers,
            0,
            info);
      }
      if (k <= LARGEST_FOR_QR || info.val != 0) {
        a.copyTo(matrix);
        NETLIB.dgesvd("S", "S", m, n, matrix, m, s, left, m, right, k, work, work.length, info);
      }
      values.copyFrom(s);
      vt.copyFrom(left);
      u.copyFrom(right);
      return info.val;
    };
  }
}
