package dev.resolvent.track;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Reads a JSON file, gzipped or not, in any encoding that JSON allows. Errors name their place. */
final class JsonFile {
  static final ObjectMapper MAPPER =
      JsonMapper.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  private JsonFile() {}

  static JsonNode read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    try (JsonParser parser = MAPPER.createParser(unzipped(bytes))) {
      JsonNode tree = MAPPER.readTree(parser);
      if (tree == null) {
        throw new Failure(file + ": the file is empty; JMH leaves it so until its run has ended");
      }
      if (parser.nextToken() != null) {
        throw new Failure(
            file + at(parser.currentTokenLocation()) + ": more follows the end of the JSON");
      }
      return tree;
    } catch (JsonProcessingException e) {
      String problem = e.getOriginalMessage();
      throw new Failure(
          file
              + at(e.getLocation())
              + (e instanceof JsonEOFException || problem.contains("end-of-input")
                  ? ": the file is cut short"
                  : ": not the JSON that JMH writes with -rf json: " + problem));
    } catch (IOException e) {
      throw new Failure(file + ": the file is damaged or cut short: " + Failure.describe(e));
    }
  }

  private static InputStream unzipped(byte[] bytes) throws IOException {
    var in = new ByteArrayInputStream(bytes);
    return bytes.length > 1 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b
        ? new GZIPInputStream(in)
        : in;
  }

  private static String at(@Nullable JsonLocation place) {
    return place == null ? "" : ":" + place.getLineNr() + ":" + place.getColumnNr();
  }
}
