package dev.resolvent.track;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Bad usage, bad input or a failed build: its message is all that the user sees. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  Failure(String message) {
    super(message);
  }

  /** Words an I/O error, whose own message is often only a path. */
  static String describe(IOException e) {
    return switch (e) {
      case NoSuchFileException _ -> e.getMessage() + ": no such file";
      case AccessDeniedException _ -> e.getMessage() + ": permission denied";
      case FileAlreadyExistsException _ -> e.getMessage() + ": not a directory";
      default -> Objects.toString(e.getMessage(), e.toString());
    };
  }
}
