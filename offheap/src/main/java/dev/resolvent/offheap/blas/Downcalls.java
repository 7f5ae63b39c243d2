package dev.resolvent.offheap.blas;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;

/**
 * Handles for native functions. Each takes the function's address as its first argument, so that it
 * can be a constant before any library is chosen.
 */
final class Downcalls {
  private Downcalls() {}

  /**
   * Links a signature such as {@code "i(pp)"}: {@code i} is an int, {@code l} a long, {@code d} a
   * double, {@code p} a pointer and {@code v} no result. Spaces are ignored.
   */
  @SuppressWarnings("restricted")
  static MethodHandle link(String signature) {
    String letters = signature.substring(2, signature.length() - 1).replace(" ", "");
    var arguments = new MemoryLayout[letters.length()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = layout(letters.charAt(i));
    }
    char result = signature.charAt(0);
    return Linker.nativeLinker()
        .downcallHandle(
            result == 'v'
                ? FunctionDescriptor.ofVoid(arguments)
                : FunctionDescriptor.of(layout(result), arguments));
  }

  static MemorySegment require(SymbolLookup library, String name) throws Refusal {
    return library.find(name).orElseThrow(() -> new Refusal("it has no " + name));
  }

  /** Throws what a handle threw: native code has no checked exceptions. */
  static AssertionError rethrow(Throwable thrown) {
    return switch (thrown) {
      case RuntimeException e -> throw e;
      case Error e -> throw e;
      default -> new AssertionError(thrown);
    };
  }

  private static MemoryLayout layout(char letter) {
    return switch (letter) {
      case 'i' -> JAVA_INT;
      case 'l' -> JAVA_LONG;
      case 'd' -> JAVA_DOUBLE;
      case 'p' -> ADDRESS;
      default -> throw new IllegalArgumentException("no type is written " + letter);
    };
  }
}
