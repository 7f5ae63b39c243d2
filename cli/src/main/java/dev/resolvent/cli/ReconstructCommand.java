package dev.resolvent.cli;

import dev.resolvent.cli.PictureArguments.Input;
import dev.resolvent.io.PictureFile;
import dev.resolvent.method.Method;
import dev.resolvent.offheap.Engine;
import dev.resolvent.problem.Reconstruction;
import dev.resolvent.solver.Status;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code resolvent reconstruct}. */
@Command(
    name = "reconstruct",
    header = "Denoises a picture, fills masked pixels in and deblurs.",
    customSynopsis = "resolvent reconstruct IMAGE --output OUT.png [OPTIONS]",
    description = {
      "",
      "Minimises |z - RWx|^2 + mu*|x|_1 + nu*TV(Wx) for each channel z, with black as 0 and white as 1. R blurs and masks, W is a wavelet frame (left out if mu is 0), and the answer is Wx. The residual is the duality gap over the objective; the default tolerance is 1e-6, or 1e-4 with hidden pixels or --blur, or 3e-2 with --mu.",
      "",
      "Here --output writes the picture, as .png, .jpg, .tif or .bmp. A .json name gets the report.",
      ""
    },
    footer =
        "%nExamples:%n  resolvent reconstruct noisy.png --output clean.png%n  resolvent reconstruct scan.png --mask scratches.png --blur 1.5 --output clean.png")
final class ReconstructCommand extends SolvingCommand {
  @Mixin PictureArguments arguments = new PictureArguments();

  private @Nullable PictureFile target;
  private @Nullable ReconstructedPicture result;

  @Override
  List<Path> inputs() {
    return arguments.files();
  }

  @Override
  Destination destination(Path path) throws IOException {
    if (path.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
      return super.destination(path);
    }
    var file = new PictureFile(path, inputs());
    target = file;
    return _ -> file.write(Objects.requireNonNull(result).picture());
  }

  /** Serves {@code compare}, which takes one problem. */
  @Override
  Posed pose(Arena arena, Consumer<String> notes) throws IOException {
    Input input = arguments.read(notes);
    if (input.picture.channels().size() > 1) {
      notes.accept("the methods are compared on the red channel");
    }
    return pose(input, 0, new ReconstructedPicture(input), arena);
  }

  private Posed pose(Input input, int channel, ReconstructedPicture into, Arena arena) {
    Reconstruction problem =
        arguments.model(input, channel, arena).saddleForm(wantsSaddleForm()).build(arena);
    return new Posed(problem.inclusion(), point -> into.with(channel, problem, point));
  }

  /** Solves the channels in turn, so that only one needs memory. They share the time limit. */
  @Override
  Report solve(Method method, Engine engine, Arena unused) throws IOException {
    List<String> notes = new ArrayList<>();
    Input input = arguments.read(notes::add);
    var picture = new ReconstructedPicture(input);
    result = picture;
    if (target != null) {
      target.requireRoomFor(picture.picture());
    } else if (output == null && !json) {
      notes.add("the picture is not kept; name a file for it with --output");
    }
    Report total = null;
    for (int channel = 0, count = input.picture.channels().size(); channel < count; channel++) {
      try (Arena arena = Arena.ofShared()) {
        Posed posed = pose(input, channel, picture, arena);
        notes.forEach(remark -> note(spec, remark));
        notes.clear();
        Report report = solve(posed, method, engine, arena, share(total, count - channel));
        total = total == null ? report : sum(total, report);
      }
    }
    return Objects.requireNonNull(total);
  }

  /** Returns the time limit for the next of so many channels. */
  private @Nullable Double share(@Nullable Report before, int left) {
    if (before != null && before.status() == Status.CANCELLED) {
      return 0.0;
    }
    double spent = before == null ? 0 : before.seconds();
    return timeLimit == null ? null : Math.max(timeLimit - spent, 0) / left;
  }

  private static Report sum(Report before, Report next) {
    boolean decides =
        before.status() == Status.SOLVED || next.status() == Status.CANCELLED || !next.isUsable();
    return new Report(
        decides && before.isUsable() ? next.status() : before.status(),
        Math.max(before.residual(), next.residual()),
        next.tolerance(),
        before.iterations() + next.iterations(),
        before.evaluations() + next.evaluations(),
        before.seconds() + next.seconds(),
        next.method(),
        next.answer());
  }
}
