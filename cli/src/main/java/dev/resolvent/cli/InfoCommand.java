package dev.resolvent.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.resolvent.offheap.Blas;
import dev.resolvent.solver.Backend;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code resolvent info}. */
@Command(
    name = "info",
    header = "Says which kernels and BLAS are in use, and why.",
    description = "")
final class InfoCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(names = "--json", description = "Print one JSON object in place of text.")
  boolean json;

  @Mixin BlasOption blasOption = new BlasOption();

  @Override
  public Integer call() throws IOException {
    Blas blas = blasOption.blas();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("version", version());
    facts.put("java", Runtime.version() + ", " + System.getProperty("java.vm.name"));
    facts.put("kernels", Backend.kernels());
    facts.put("kernels_reason", Backend.kernelsReason());
    facts.put("blas", blas.name());
    facts.put("blas_reason", blas.reason());
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      try (JsonGenerator object = Report.json(out)) {
        object.writeStartObject();
        for (var fact : facts.entrySet()) {
          object.writeStringField(fact.getKey(), fact.getValue());
        }
        object.writeEndObject();
      }
      out.println();
    } else {
      facts.forEach(
          (name, value) -> out.printf("%-8s %s%n", name.endsWith("_reason") ? "" : name, value));
    }
    return 0;
  }

  private static String version() {
    return Objects.requireNonNullElse(
        InfoCommand.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"resolvent " + version()};
    }
  }
}
