package dev.resolvent.track;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The history file: a line of JSON for each {@link Entry}. It is only ever appended to, under a
 * lock. The methods are synchronized because a file lock belongs to the whole process.
 */
final class History {
  private static final ObjectReader READER =
      JsonFile.MAPPER
          .reader()
          .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .with(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private static final Pattern LINE_START = Pattern.compile("(?m)^\\h*\\{.*\"version\" *: *\\d");

  private History() {}

  /** Creates the file if need be, and fails if it cannot be written or is some other file. */
  static synchronized void prepare(Path file) throws IOException {
    Files.createDirectories(Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file));
    try (FileChannel channel = open(file);
        var _ = channel.lock()) {
      String text = text(channel).strip();
      // The only line may be torn, even within its first word.
      if (!"{\"version\":".startsWith(text) && !LINE_START.matcher(text).find()) {
        throw new Failure(
            file + " is not a history in UTF-8, so it is left alone; name another with --history");
      }
    }
  }

  static synchronized void append(Path file, Entry entry) throws IOException {
    try (FileChannel channel = open(file);
        var _ = channel.lock()) {
      long size = channel.size();
      var last = ByteBuffer.allocate(1);
      boolean torn = size > 0 && channel.read(last, size - 1) == 1 && last.get(0) != '\n';
      String line = (torn ? "\n" : "") + JsonFile.MAPPER.writeValueAsString(entry) + "\n";
      Channels.newOutputStream(channel.position(size)).write(line.getBytes(UTF_8));
      channel.force(false);
    }
  }

  /** Returns the entries, oldest first. A line that cannot be read is skipped with a warning. */
  static synchronized List<Entry> read(Path file, Consumer<String> warnings) throws IOException {
    List<String> lines;
    try (FileChannel channel = FileChannel.open(file);
        var _ = channel.lock(0, Long.MAX_VALUE, true)) {
      lines = text(channel).lines().toList();
    }
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String place = file + ":" + (i + 1);
      if (!lines.get(i).isBlank()) {
        parse(lines.get(i), why -> warnings.accept(place + ": skipped " + why))
            .ifPresent(entries::add);
      }
    }
    return entries;
  }

  private static Optional<Entry> parse(String line, Consumer<String> skipped) throws IOException {
    String why = "a damaged line";
    try {
      JsonNode json = READER.readTree(line);
      int version = json.path("version").asInt();
      if (version > Entry.VERSION) {
        why = "a line of version " + version + ", which is newer than this program";
      } else if (version == Entry.VERSION && isSound(json)) {
        return Optional.of(READER.treeToValue(json, Entry.class));
      }
    } catch (JsonProcessingException _) {
      // As a crash or a full disk leaves it.
    }
    skipped.accept(why);
    return Optional.empty();
  }

  private static boolean isSound(JsonNode entry) {
    return entry.path("time").isTextual()
        && entry.path("results").isArray()
        && entry
            .path("results")
            .valueStream()
            .allMatch(
                point ->
                    Stream.of("baseNanos", "headNanos", "ratio")
                        .mapToDouble(field -> point.path(field).asDouble())
                        .allMatch(value -> value > 0 && Double.isFinite(value)));
  }

  private static FileChannel open(Path file) throws IOException {
    return FileChannel.open(
        file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
  }

  private static String text(FileChannel channel) throws IOException {
    String text = new String(Channels.newInputStream(channel).readAllBytes(), UTF_8);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
