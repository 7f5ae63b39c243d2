package dev.resolvent.io;

import java.nio.file.Path;

/** The file being read, as errors and notes name it. */
interface Origin {
  Path file();

  /** Returns the line last read, from 1, or 0 in a file that has no lines. */
  long line();

  default InputException error(String cause) {
    return error(line(), cause);
  }

  default InputException error(long line, String cause) {
    return new InputException(file(), line, cause);
  }

  default String note(long line, String remark) {
    return file() + (line > 0 ? ": line " + line : "") + ": " + remark;
  }

  /** A file that has no lines. */
  record Binary(Path file) implements Origin {
    @Override
    public long line() {
      return 0;
    }

    @Override
    public InputException error(long line, String cause) {
      return new InputException(file, 0, cause);
    }
  }
}
