package dev.resolvent.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.problem.QuarticSaddle;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.util.List;

/** A running {@code peers/quartic.py}, which times the quartic operator on request. */
final class NumpyPeer implements AutoCloseable {
  /** How NumPy stores the matrices: by rows, or by columns. */
  enum Layout {
    C,
    F
  }

  private final Process process;
  private final OutputStream requests;
  private final BufferedReader replies;

  NumpyPeer(String python, Path script, int size) throws IOException {
    var command = new ProcessBuilder(python, script.toString(), Integer.toString(size));
    // These two hold OpenBLAS to an older kernel.
    command.environment().remove("OPENBLAS_CORETYPE");
    command.environment().remove("OPENBLAS_L2_SIZE");
    command.environment().put("OPENBLAS_NUM_THREADS", "1");
    command.environment().put("OMP_NUM_THREADS", "1");
    process = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    requests = process.getOutputStream();
    replies = process.inputReader(UTF_8);
  }

  /** Sends an instance, a point and F there, which the peer checks. Returns its versions. */
  String load(QuarticSaddle instance, Vec point, Vec value) throws IOException {
    for (DenseMatrix matrix : List.of(instance.a(), instance.coupling(), instance.c())) {
      for (long row = 0; row < matrix.rows(); row++) {
        send(matrix.row(row));
      }
    }
    for (Vec vector : List.of(instance.b(), instance.d(), point, value)) {
      send(vector);
    }
    return reply();
  }

  /** Returns the microseconds that an evaluation takes during a burst of so many seconds. */
  double burst(Layout layout, double seconds) throws IOException {
    requests.write((layout + " " + seconds + "\n").getBytes(UTF_8));
    return Double.parseDouble(reply());
  }

  private void send(Vec vector) throws IOException {
    requests.write(vector.segment().toArray(ValueLayout.JAVA_BYTE));
  }

  private String reply() throws IOException {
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
