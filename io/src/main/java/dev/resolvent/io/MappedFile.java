package dev.resolvent.io;

import dev.resolvent.io.Directory.Block;
import dev.resolvent.io.Directory.Data;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** A binary file that has been checked and mapped, read-only, for the life of an arena. */
final class MappedFile {
  private final Origin origin;
  private final MemorySegment bytes;
  private final Directory directory;

  private MappedFile(Origin origin, MemorySegment bytes, Directory directory) {
    this.origin = origin;
    this.bytes = bytes;
    this.directory = directory;
  }

  static MappedFile open(Path file, Arena arena) throws InputException {
    var origin = new Origin.Binary(file);
    BinaryHeader.requireLittleEndian(origin);
    try (FileChannel channel = FileChannel.open(file)) {
      long directory = BinaryHeader.verify(channel, origin);
      MemorySegment bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena);
      bytes = asNative(bytes, arena);
      return new MappedFile(origin, bytes, new DirectoryReader(bytes, directory, origin).read());
    } catch (InputException e) {
      throw e;
    } catch (IOException e) {
      throw origin.error("the file cannot be mapped (" + e.getMessage() + ")");
    }
  }

  /** Returns the matrix, whose entries may be infinite unless {@code finite} is asked for. */
  Matrix matrix(boolean finite) throws InputException {
    Block block = directory.matrix();
    if (block == null) {
      throw origin.error("this file holds a data set but no matrix: " + directory.whyNoMatrix());
    }
    Matrix matrix = wrap(block);
    MemoryLimit.requireVariables(
        matrix.rows(), matrix.columns(), origin, "a matrix of " + Entries.of(matrix).shape());
    if (finite && !block.layout().finite()) {
      refuseInfinities(matrix);
    }
    return matrix;
  }

  boolean holdsData() {
    return directory.data() != null;
  }

  MappedData data() throws InputException {
    Data data = directory.data();
    if (data == null) {
      throw origin.error("this file holds a matrix but no data set: " + directory.whyNoData());
    }
    Matrix features = wrap(data.features());
    long rows = features.rows();
    Vec weights = data.weights() == 0 ? null : column(data.weights(), rows);
    return new MappedData(origin, data, features, column(data.targets(), rows), weights);
  }

  /**
   * Views a mapping as ordinary native memory, if that draws no warning. Mapped segments have a
   * class of their own, and kernels that meet both classes run at about half their speed.
   */
  @SuppressWarnings("restricted") // the view has the mapping's own bounds and lifetime
  private static MemorySegment asNative(MemorySegment mapped, Arena arena) {
    if (!MappedFile.class.getModule().isNativeAccessEnabled()) {
      return mapped;
    }
    return MemorySegment.ofAddress(mapped.address())
        .reinterpret(mapped.byteSize(), arena, null)
        .asReadOnly();
  }

  private Vec column(long offset, long rows) {
    return Vec.wrap(bytes.asSlice(offset, rows * Double.BYTES));
  }

  private Matrix wrap(Block block) throws InputException {
    try {
      return block.layout().wrap(bytes.asSlice(block.offset(), block.layout().bytes()));
    } catch (IllegalArgumentException e) {
      throw BinaryHeader.damaged(origin, String.valueOf(e.getMessage()));
    }
  }

  private void refuseInfinities(Matrix matrix) throws InputException {
    try {
      matrix.forEachNonzero(
          (i, j, value) -> {
            if (!Double.isFinite(value)) {
              throw new UncheckedIOException(
                  origin.error(
                      "row " + (i + 1) + ", column " + (j + 1) + ": the value is not finite"));
            }
          });
    } catch (UncheckedIOException e) {
      throw InputException.of(origin.file(), e);
    }
  }
}
