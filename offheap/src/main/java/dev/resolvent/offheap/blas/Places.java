package dev.resolvent.offheap.blas;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Where libraries are looked for. The generic {@code libblas} is not among the names, as it is
 * often the reference code, which is slower than ours.
 *
 * @param names the libraries, best first
 * @param folders where each is looked for, in order. An empty one is the system's own search path
 */
record Places(List<String> names, List<String> folders) {
  private static final String ACCELERATE =
      "/System/Library/Frameworks/Accelerate.framework/Accelerate";

  static Places of(String system, Map<String, String> environment) {
    String os = system.toLowerCase(Locale.ROOT);
    boolean windows = os.startsWith("windows");
    List<String> folders = new ArrayList<>();
    addUnder(
        environment.getOrDefault("CONDA_PREFIX", ""),
        windows ? "\\Library\\bin\\" : "/lib/",
        folders);
    addUnder(environment.getOrDefault("MKLROOT", ""), windows ? "\\bin\\" : "/lib/", folders);
    if (windows) {
      folders.add("");
      return new Places(
          List.of(
              "openblas.dll",
              "libopenblas.dll",
              "mkl_rt.3.dll",
              "mkl_rt.2.dll",
              "mkl_rt.dll",
              "libblis.4.dll"),
          folders);
    }
    if (os.startsWith("mac")) {
      // No bare names here: macOS would look for them in the working directory.
      folders.addAll(
          List.of(
              "/opt/homebrew/opt/openblas/lib/",
              "/usr/local/opt/openblas/lib/",
              "/opt/local/lib/",
              "/usr/local/lib/"));
      return new Places(List.of("libopenblas.0.dylib", "libmkl_rt.2.dylib", ACCELERATE), folders);
    }
    folders.addAll(
        List.of("", "/usr/local/lib/", "/opt/OpenBLAS/lib/", "/opt/intel/oneapi/mkl/latest/lib/"));
    return new Places(
        List.of(
            "libopenblas.so.0", "libmkl_rt.so.3", "libmkl_rt.so.2", "libmkl_rt.so", "libblis.so.4"),
        folders);
  }

  /** Returns every name in every folder, in the order in which they are tried. */
  List<String> candidates() {
    List<String> all = new ArrayList<>();
    for (String name : names) {
      for (String folder : name.startsWith("/") ? List.of("") : folders) {
        all.add(folder + name);
      }
    }
    return all;
  }

  String describe() {
    return String.join(", ", names)
        + " in "
        + String.join(
            ", ",
            folders.stream().map(f -> f.isEmpty() ? "the system's library path" : f).toList());
  }

  private static void addUnder(String prefix, String folder, List<String> folders) {
    if (!prefix.isBlank()) {
      folders.add(prefix + folder);
    }
  }
}
