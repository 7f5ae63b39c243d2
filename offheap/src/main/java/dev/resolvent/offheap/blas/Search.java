package dev.resolvent.offheap.blas;

import java.io.File;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of looking for a native BLAS. Immutable.
 *
 * @param blas the library, which has passed its self-test, or null
 * @param account where the library was found, or why there is none
 * @param named whether the user gave a path, so that finding nothing is an error
 */
public record Search(@Nullable NativeBlas blas, String account, boolean named) {
  static final String PROPERTY = "resolvent.blas.path";
  static final String VARIABLE = "RESOLVENT_BLAS_PATH";

  private static @Nullable Search ofProcess;

  /** Returns the outcome for this process. The first call searches, and loads native code. */
  public static synchronized Search ofProcess() {
    if (ofProcess == null) {
      ofProcess = run(System.getProperty(PROPERTY, ""), System.getenv());
    }
    return ofProcess;
  }

  static Search run(String property, Map<String, String> environment) {
    String setting = property.isBlank() ? VARIABLE : PROPERTY;
    String path = property.isBlank() ? environment.getOrDefault(VARIABLE, "") : property;
    if (!path.isBlank()) {
      return at(path, setting);
    }
    return among(Places.of(System.getProperty("os.name", ""), environment));
  }

  private static Search at(String path, String setting) {
    try {
      requireAccess();
      File file = new File(path);
      SymbolLookup library = open(file.exists() ? file.getAbsolutePath() : path);
      if (library == null) {
        throw new Refusal("there is no such file");
      }
      return new Search(accept(library), path + ", named by " + setting, true);
    } catch (Refusal e) {
      return new Search(
          null, setting + " names " + path + ", which cannot be used: " + e.getMessage(), true);
    }
  }

  static Search among(Places places) {
    try {
      requireAccess();
    } catch (Refusal e) {
      return new Search(null, "no library was looked for: " + e.getMessage(), false);
    }
    var refused = new StringBuilder();
    for (String candidate : places.candidates()) {
      try {
        SymbolLookup library = open(candidate);
        if (library != null) {
          return new Search(accept(library), candidate + refused, false);
        }
      } catch (Refusal e) {
        String why = ": " + e.getMessage();
        if (refused.indexOf(why) < 0) { // one library often has several of the names
          refused.append("; passed over ").append(candidate).append(why);
        }
      }
    }
    return new Search(
        null,
        "no usable library was found: tried %s%s; install OpenBLAS, or set %s to a library's path"
            .formatted(places.describe(), refused, VARIABLE),
        false);
  }

  /** Asks first, as the JVM answers a restricted call with a warning or an exception. */
  private static void requireAccess() throws Refusal {
    Module module = Search.class.getModule();
    if (!module.isNativeAccessEnabled()) {
      throw new Refusal(
          "native access is off; start Java with --enable-native-access="
              + Objects.requireNonNullElse(module.getName(), "ALL-UNNAMED"));
    }
  }

  /** Loads a library for good, as its threads may outlive any use. Returns null if it is absent. */
  @SuppressWarnings("restricted")
  private static @Nullable SymbolLookup open(String name) throws Refusal {
    File file = new File(name);
    // The loader also knows bare names, and on macOS paths that exist only in its cache.
    boolean visible = file.getParent() != null && file.exists();
    if (visible) {
      LibraryFile.check(file.toPath());
    }
    try {
      return SymbolLookup.libraryLookup(name, Arena.global());
    } catch (IllegalArgumentException e) {
      if (visible) {
        throw new Refusal(
            "the system cannot load it; it may be for another CPU, or need a library that is missing");
      }
      return null;
    }
  }

  private static NativeBlas accept(SymbolLookup library) throws Refusal {
    var vendor = new Vendor(library);
    IntegerWidth.require32Bits(library, vendor);
    var blas = new NativeBlas(library, vendor);
    SelfTest.run(blas);
    return blas;
  }
}
