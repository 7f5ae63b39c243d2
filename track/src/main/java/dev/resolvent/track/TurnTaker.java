package dev.resolvent.track;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.runner.IterationType;

/**
 * Runs inside a fork, as a JMH profiler, and holds each timed iteration back until {@link Fork}
 * gives it its turn. So any revision's benchmarks take turns without knowing of it.
 */
public final class TurnTaker implements InternalProfiler {
  /** The system property with the loopback port on which to ask. */
  static final String PORT = "resolvent.track.port";

  private @Nullable Socket socket;

  /** For JMH. */
  public TurnTaker() {}

  @Override
  public String getDescription() {
    return "Takes turns with another fork";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    if (iteration.getType() == IterationType.WARMUP) {
      return;
    }
    try {
      if (socket == null) {
        socket = new Socket(InetAddress.getLoopbackAddress(), Integer.getInteger(PORT, 0));
        socket.setTcpNoDelay(true);
      }
      socket.getOutputStream().write(0);
      if (socket.getInputStream().read() < 0) {
        throw new EOFException("the comparison has ended");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    return List.of();
  }
}
