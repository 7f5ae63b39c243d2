package dev.resolvent.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resolvent.offheap.Vec;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.ValueLayout;
import java.util.List;
import java.util.stream.Stream;

/** A running script from {@code peers}, which takes data and then times its work on request. */
final class NumpyPeer implements AutoCloseable {
  private final Process process;
  private final OutputStream requests;
  private final BufferedReader replies;

  NumpyPeer(List<String> command) throws IOException {
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    requests = process.getOutputStream();
    replies = process.inputReader(UTF_8);
  }

  /** Returns the microseconds that one variant takes during a burst of so many seconds. */
  double burst(String variant, double seconds) throws IOException {
    return Double.parseDouble(ask(variant + " " + seconds));
  }

  /** Sends a line, and returns the reply. */
  String ask(String line) throws IOException {
    send(line);
    return reply();
  }

  void send(String line) throws IOException {
    requests.write((line + "\n").getBytes(UTF_8));
  }

  static double[] numbers(String reply) {
    return Stream.of(reply.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  /** Sends raw doubles. */
  void send(Vec vector) throws IOException {
    requests.write(vector.segment().toArray(ValueLayout.JAVA_BYTE));
  }

  String reply() throws IOException {
    requests.flush();
    String line = replies.readLine();
    if (line == null) {
      throw new IOException("the NumPy peer failed; its message is above");
    }
    return line;
  }

  @Override
  public void close() {
    process.destroy();
  }
}
