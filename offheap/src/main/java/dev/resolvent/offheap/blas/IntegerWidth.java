package dev.resolvent.offheap.blas;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.List;

/** Tells a build with 64-bit integers, which would misread every dimension that it is given. */
final class IntegerWidth {
  /** The names that OpenBLAS, MKL and SciPy's OpenBLAS give their 64-bit matrix product. */
  private static final List<String> WIDE_NAMES =
      List.of("cblas_dgemm64_", "cblas_dgemm_64", "scipy_cblas_dgemm64_");

  /** As 64 bits this is negative; as the 32 at the same address it is 2. */
  private static final long TWO_OR_NEGATIVE = 0xFFFF_FFFF_0000_0002L;

  private IntegerWidth() {}

  static void require32Bits(SymbolLookup library, Vendor vendor) throws Refusal {
    if (library.find("cblas_dgemm").isEmpty()) {
      for (String name : WIDE_NAMES) {
        if (library.find(name).isPresent()) {
          throw wide("it has " + name + " in place of cblas_dgemm");
        }
      }
      throw new Refusal("it has no cblas_dgemm");
    }
    if (vendor.version().contains("USE64BITINT")) {
      throw wide("its configuration says USE64BITINT");
    }
    if (readsSixtyFourBits(Downcalls.require(library, "idamax_"))) {
      throw wide("idamax_ reads 64 bits of a length");
    }
  }

  /**
   * Asks for the place of the largest of two entries. This is safe at either width: for a negative
   * length, BLAS defines the answer as 0, touches nothing and raises no error.
   */
  private static boolean readsSixtyFourBits(MemorySegment idamax) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment length = arena.allocateFrom(JAVA_LONG, TWO_OR_NEGATIVE);
      MemorySegment x = arena.allocateFrom(JAVA_DOUBLE, 1, 2);
      MemorySegment step = arena.allocateFrom(JAVA_LONG, 1);
      return (int) Downcalls.link("i(ppp)").invokeExact(idamax, length, x, step) == 0;
    } catch (Throwable e) {
      throw Downcalls.rethrow(e);
    }
  }

  private static Refusal wide(String evidence) {
    return new Refusal(
        "it takes 64-bit integers (" + evidence + "), and a 32-bit (LP64) build is needed");
  }
}
