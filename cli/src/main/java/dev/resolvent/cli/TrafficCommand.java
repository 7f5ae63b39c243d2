package dev.resolvent.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.resolvent.cli.Answer.Part;
import dev.resolvent.io.Tntp;
import dev.resolvent.method.Method;
import dev.resolvent.offheap.Engine;
import dev.resolvent.problem.Traffic;
import dev.resolvent.problem.Traffic.Link;
import dev.resolvent.problem.TrafficResult;
import java.io.IOException;
import java.io.Writer;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code resolvent traffic}. */
@Command(
    name = "traffic",
    header = "Finds the user equilibrium of a road network.",
    customSynopsis =
        "resolvent traffic NET TRIPS [--toll-weight A] [--distance-weight B] [OPTIONS]",
    description = {
      "",
      "At a flow v, a link costs free_flow_time*(1 + b*(v/capacity)^power) + A*toll + B*length. The objective is Beckmann's, the sum of the costs' integrals. The residual is the relative gap, 1 - (cost of all trips on shortest routes)/(total cost); the default tolerance is 1e-8. --output writes the links in the TNTP flow layout, unless the file is named like out.csv or out.json.",
      ""
    },
    footer =
        "%nExample:%n  resolvent traffic city_net.tntp city_trips.tntp --output city_flow.tntp")
final class TrafficCommand extends SolvingCommand {
  @Parameters(index = "0", paramLabel = "NET", description = "The links: TNTP, plain or gzipped.")
  Path networkFile;

  @Parameters(index = "1", paramLabel = "TRIPS", description = "The demand, likewise.")
  Path tripsFile;

  @Option(
      names = "--toll-weight",
      order = 1,
      paramLabel = "A",
      converter = Numbers.NotNegative.class,
      description = "The time that a unit of toll is worth. Default: NET's <TOLL FACTOR>, or 0.")
  @Nullable Double tollWeight;

  @Option(
      names = "--distance-weight",
      order = 2,
      paramLabel = "B",
      converter = Numbers.NotNegative.class,
      description = "That of a unit of length. Default: NET's <DISTANCE FACTOR>, or 0.")
  @Nullable Double distanceWeight;

  @Override
  List<Path> inputs() {
    return List.of(networkFile, tripsFile);
  }

  /** Only {@code compare} asks for this. */
  @Override
  Posed pose(Arena arena, Consumer<String> notes) {
    throw new IllegalArgumentException(
        "compare takes one fixed problem, and that of traffic grows as routes are found;"
            + " run traffic with each --method");
  }

  @Override
  Destination destination(Path path) throws IOException {
    if (path.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(csv|json)")) {
      return super.destination(path);
    }
    var file = new OutputFile(path, inputs());
    return report -> file.write(((Links) report.answer().details().getFirst())::writeFlows);
  }

  @Override
  Report solve(Method method, Engine engine, Arena arena) throws IOException {
    List<String> notes = new ArrayList<>();
    Tntp files =
        Tntp.read(networkFile, tripsFile, given(tollWeight), given(distanceWeight), notes::add);
    double goal = tolerance == null ? Traffic.TOLERANCE : tolerance;
    Traffic.Builder settings = files.traffic().method(method).tolerance(goal).engine(engine);
    if (timeLimit != null) {
      settings.timeLimit(duration(timeLimit));
    }
    if (maxIterations != null) {
      settings.maxIterations(maxIterations);
    }
    var progress = new ProgressLine(spec.commandLine().getErr(), goal);
    if (Boolean.getBoolean("resolvent.progress")) {
      settings.observer(progress);
    }
    Traffic traffic = settings.build();
    notes.forEach(remark -> note(spec, remark));
    Interrupt.cancels(traffic::cancel);
    long start = System.nanoTime();
    TrafficResult result = traffic.solve();
    double seconds = (System.nanoTime() - start) / 1e9;
    progress.erase();
    return new Report(
        result.status(),
        result.residual(),
        goal,
        result.iterations(),
        result.evaluations(),
        seconds,
        method.name(),
        answer(files, result));
  }

  private static OptionalDouble given(@Nullable Double weight) {
    return weight == null ? OptionalDouble.empty() : OptionalDouble.of(weight);
  }

  private static Answer answer(Tntp files, TrafficResult result) {
    List<Link> links = files.links();
    IntFunction<String> names = a -> links.get(a).from() + " to " + links.get(a).to();
    return new Answer(
        "user equilibrium of %s trips on %s, with %s of zones"
            .formatted(
                Numbers.show(files.demand(), 10),
                counted(links.size(), "link"),
                counted(files.pairs(), "pair")),
        OptionalDouble.of(result.objective()),
        OptionalDouble.empty(),
        List.of(new Part("x", "link flows", result.flows(), names)),
        List.of(new Links(files, result)));
  }

  private static String counted(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** The links' costs, and the tables of links. */
  private record Links(Tntp files, TrafficResult result) implements Answer.Detail {
    @Override
    public void writeJson(JsonGenerator json) throws IOException {
      Report.writeArray(json, "costs", result.costs());
      Report.writeNumber(json, "total_cost", result.totalCost());
      json.writeNumberField("rounds", result.rounds());
    }

    @Override
    public void writeText(Writer out) throws IOException {
      Report.line(out, "total cost", Numbers.show(result.totalCost(), 10));
    }

    @Override
    public boolean writeCsv(Writer out) throws IOException {
      double[] flows = result.flows();
      double[] costs = result.costs();
      out.write("from,to,volume,cost\n");
      for (int a = 0; a < flows.length; a++) {
        Link link = files.links().get(a);
        out.write(link.from() + "," + link.to() + "," + flows[a] + "," + costs[a] + "\n");
      }
      return true;
    }

    void writeFlows(Writer out) throws IOException {
      files.writeFlows(result, out);
    }
  }
}
