package dev.resolvent.track;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A running JMH fork, which waits for leave before each timed iteration. */
final class Fork implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(10);
  private static final Pattern BACKEND = Pattern.compile("# Back end: (.+)");

  private final String name;
  private final Path json;
  private final Path log;
  private final ServerSocket server;
  private final Process jmh;
  private @Nullable Socket socket;
  private boolean ended;

  /** Starts it, with its files in an empty directory. */
  Fork(Build build, Case id, RunOptions options, Path directory) throws IOException {
    name = id.label() + " of " + build.name();
    json = directory.resolve("result.json");
    log = directory.resolve("log");
    server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    jmh = Processes.start(JmhCommand.of(build, id, options, server.getLocalPort(), json), log);
  }

  /** Waits until it is warm, and asks for its first turn. */
  void awaitStart() throws IOException {
    server.setSoTimeout(100);
    Instant giveUp = Instant.now().plus(PATIENCE);
    while (socket == null) {
      if (!jmh.isAlive() || Instant.now().isAfter(giveUp)) {
        throw failure();
      }
      try {
        socket = server.accept();
      } catch (SocketTimeoutException _) {
        // Time to see whether JMH is still there.
      }
    }
    socket.setTcpNoDelay(true);
    socket.setSoTimeout((int) PATIENCE.toMillis());
    ended = socket.getInputStream().read() < 0;
  }

  boolean hasEnded() {
    return ended;
  }

  /** Lets it run one iteration, if it has one left, and waits for that. */
  void turn() throws IOException {
    if (socket == null || hasEnded()) {
      return;
    }
    try {
      socket.getOutputStream().write(0);
      ended = socket.getInputStream().read() < 0;
    } catch (SocketTimeoutException _) {
      throw new Failure(name + " took over " + PATIENCE.toMinutes() + " minutes for an iteration");
    } catch (SocketException _) {
      ended = true;
    }
  }

  void pin(String cpu) throws IOException {
    for (ProcessHandle jvm : hasEnded() ? List.<ProcessHandle>of() : jmh.children().toList()) {
      Pinning.pin(jvm, cpu);
    }
  }

  /** Returns JMH's entry for the ended fork, with the back end if the benchmark printed one. */
  ObjectNode result() throws IOException {
    if (Processes.exitCode(jmh) != 0
        || !(JsonFile.read(json).path(0) instanceof ObjectNode entry)) {
      throw failure();
    }
    Matcher backend = BACKEND.matcher(Processes.text(log));
    return backend.find() ? entry.put("backend", backend.group(1).strip()) : entry;
  }

  @Override
  public void close() throws IOException {
    Processes.kill(jmh.toHandle());
    Processes.exitCode(jmh);
    server.close();
    if (socket != null) {
      socket.close();
    }
  }

  private Failure failure() throws IOException {
    return new Failure(name + " failed:" + Processes.excerpt(log, "<failure>"));
  }
}
