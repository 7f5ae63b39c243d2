package dev.resolvent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
  @TempDir Path folder;

  @Test
  void aWriteThatFailsHalfwayLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("result"), "old");
    OutputFile.Content failing =
        out -> {
          out.write("new".repeat(100_000));
          throw new IOException("No space left on device");
        };
    assertThatIOException()
        .isThrownBy(() -> new OutputFile(file, List.of()).write(failing))
        .withMessageContainingAll("result", "No space");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("result");
  }

  @Test
  void aReplacedFileKeepsItsLinkAndItsPermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("result"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("latest"), file);
    new OutputFile(link, List.of()).write(out -> out.write("new"));
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }
}
