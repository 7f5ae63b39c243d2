package dev.resolvent.bench;

import dev.resolvent.offheap.Vec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The solvers of scikit-learn, in the process of {@code peers/learning.py}. */
final class ScikitLearn implements AutoCloseable {
  final String version;

  private final NumpyPeer peer;

  ScikitLearn(PythonPeers python) throws IOException {
    peer = new NumpyPeer(python.command("learning.py"));
    version = peer.reply();
  }

  /** Returns those that can pose a fit exactly. They last until the next call. */
  List<Fitter> fitters(Fit fit) throws IOException {
    DoubleStream.Builder entries = DoubleStream.builder();
    fit.features()
        .forEachNonzero((i, j, value) -> entries.add((double) i).add((double) j).add(value));
    Vec triples = Vec.of(Arena.ofAuto(), entries.build().toArray());
    Fit.Model model = fit.model();
    peer.send(
        "pose %s %s %s %s %s %s %s"
            .formatted(
                fit.features().rows(),
                fit.features().columns(),
                triples.size() / 3,
                model.loss(),
                model.l1(),
                model.l2(),
                model.intercept()));
    peer.send(triples);
    peer.send(fit.targets());
    return Stream.of(peer.reply().split(" ", -1))
        .filter(solver -> !solver.isEmpty())
        .<Fitter>map(Remote::new)
        .toList();
  }

  @Override
  public void close() {
    peer.close();
  }

  private final class Remote implements Fitter {
    private final String solver;

    Remote(String solver) {
      this.solver = solver;
    }

    @Override
    public String name() {
      return "scikit-learn " + solver;
    }

    @Override
    public Answer fit(double tolerance) {
      double[] reply = ask("fit " + solver + " " + tolerance);
      var answer = new Answer(Arrays.copyOfRange(reply, 2, reply.length), reply[1]);
      answer.micros = reply[0];
      return answer;
    }

    @Override
    public double burst(double tolerance, double seconds) {
      return ask("burst " + solver + " " + tolerance + " " + seconds)[0];
    }

    private double[] ask(String request) {
      try {
        return NumpyPeer.numbers(peer.ask(request));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
