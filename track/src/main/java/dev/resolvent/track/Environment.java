package dev.resolvent.track;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a result was measured on. What is not known is the empty string. */
record Environment(String cpu, String jdk, String backend, String threads) {
  /** Names this machine's processor. Cloud hosts give many models one name, so numbers follow. */
  static String thisCpu() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    Map<String, String> fields = new HashMap<>();
    if (Files.isReadable(info)) {
      for (String line : Files.readAllLines(info)) {
        String[] parts = line.split(":", 2);
        fields.putIfAbsent(parts[0].strip(), parts[parts.length - 1].strip());
      }
    }
    if (fields.containsKey("model name") && fields.containsKey("cpu family")) {
      return "%s (family %s, model %s)"
          .formatted(fields.get("model name"), fields.get("cpu family"), fields.get("model"));
    }
    if (fields.containsKey("CPU part")) {
      return "ARM (implementer %s, part %s)"
          .formatted(fields.get("CPU implementer"), fields.get("CPU part"));
    }
    return System.getProperty("os.name").startsWith("Mac")
        ? Processes.output(new ProcessBuilder("sysctl", "-n", "machdep.cpu.brand_string"))
        : "";
  }

  /** Returns a warning for each way in which two results are not known to be comparable. */
  List<String> differences(Environment head) {
    List<String> warnings = new ArrayList<>();
    compare("CPU", cpu, head.cpu, warnings);
    compare("JDK", jdk, head.jdk, warnings);
    // Most people's benchmarks have no back end, and a JVM flag says "simd" without the width.
    boolean agree =
        backend.equals("simd")
            ? head.backend.startsWith("simd")
            : head.backend.equals("simd") && backend.startsWith("simd");
    if (!agree && !backend.equals(head.backend)) {
      compare("back end", backend, head.backend, warnings);
    }
    if (!threads.equals(head.threads)) {
      compare("number of threads", threads, head.threads, warnings);
    }
    return warnings;
  }

  /** Lists what is known, in one line. */
  String describe() {
    return (cpu.isEmpty() ? "unknown CPU" : cpu)
        + (jdk.isEmpty() ? "" : ", JDK " + jdk)
        + (backend.isEmpty() ? "" : ", " + backend);
  }

  private static void compare(String what, String base, String head, List<String> warnings) {
    if (base.isEmpty() || head.isEmpty()) {
      String side = !base.isEmpty() ? "head" : !head.isEmpty() ? "base" : "both sides";
      warnings.add("the " + what + " is unknown for " + side + ", so it may differ");
    } else if (!base.equals(head)) {
      warnings.add("the " + what + " differs: " + base + " for base, " + head + " for head");
    }
  }
}
