package dev.resolvent.track;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Reads revisions from a repository. It writes neither to its files, its index nor its objects. */
final class Git {
  private final Path checkout;
  private final Map<String, String> privately;

  /**
   * The files of one side.
   *
   * @param tree git's hash of them
   */
  record Revision(String name, String tree) {}

  /** Keeps an index and new objects in an empty directory. */
  Git(Path checkout, Path scratch) throws IOException {
    this.checkout = checkout;
    Path objects = checkout.resolve(run(Map.of(), "rev-parse", "--git-path", "objects"));
    privately =
        Map.of(
            "GIT_INDEX_FILE", scratch.resolve("index").toString(),
            "GIT_OBJECT_DIRECTORY", Files.createDirectory(scratch.resolve("objects")).toString(),
            "GIT_ALTERNATE_OBJECT_DIRECTORIES", objects.toAbsolutePath().toString());
  }

  Revision revision(String name) throws IOException {
    String commit;
    try {
      // In two steps, since a suffix would become part of a name such as ":/message".
      String object = run(Map.of(), "rev-parse", "--verify", "--end-of-options", name);
      commit = run(Map.of(), "rev-parse", "--verify", object + "^{commit}");
    } catch (Failure _) {
      throw new Failure("'" + name + "' is neither a file nor a revision of " + checkout);
    }
    String brief = commit.substring(0, 10);
    return new Revision(
        commit.startsWith(name) ? brief : name + " (" + brief + ")",
        run(Map.of(), "rev-parse", commit + "^{tree}"));
  }

  /** Returns the files as they are now, with new ones that are not ignored. */
  Revision workingTree() throws IOException {
    run(privately, "read-tree", "HEAD");
    run(privately, "add", "--all");
    return new Revision("working tree on " + revision("HEAD").name(), run(privately, "write-tree"));
  }

  void export(Revision revision, Path directory) throws IOException {
    run(privately, "read-tree", revision.tree());
    run(privately, "checkout-index", "--all", "--prefix=" + directory + "/");
  }

  private String run(Map<String, String> environment, String... arguments) throws IOException {
    var command =
        new ProcessBuilder("git", "-C", checkout.toString(), "-c", "core.splitIndex=false");
    command.command().addAll(List.of(arguments));
    command.environment().putAll(environment);
    return Processes.output(command);
  }
}
