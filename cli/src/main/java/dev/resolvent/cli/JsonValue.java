package dev.resolvent.cli;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A piece of a JSON text. Asking for the wrong type throws an {@link IllegalArgumentException} that
 * names its place.
 */
record JsonValue(String place, Object value) {

  /** Reads the value at the parser's token, passing over fields with these names. */
  static JsonValue read(JsonParser parser, Set<String> skipped) throws IOException {
    return new JsonValue("", parse(parser, skipped));
  }

  private static Object parse(JsonParser parser, Set<String> skipped) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, Object> fields = new HashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String name = parser.currentName();
          parser.nextToken();
          if (skipped.contains(name)) {
            parser.skipChildren();
          } else {
            fields.put(name, parse(parser, Set.of()));
          }
        }
        yield fields;
      }
      case START_ARRAY -> {
        List<Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(parse(parser, Set.of()));
        }
        yield items;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_STRING -> parser.getText();
      default -> JsonToken.VALUE_NULL;
    };
  }

  /** Returns a field of an object, unless it is absent or null. */
  Optional<JsonValue> find(String name) {
    Object field = as(Map.class, "an object").get(name);
    return field == null || field == JsonToken.VALUE_NULL
        ? Optional.empty()
        : Optional.of(new JsonValue(inside(name), field));
  }

  JsonValue field(String name) {
    return find(name).orElseThrow(() -> new IllegalArgumentException(inside(name) + " is missing"));
  }

  List<JsonValue> items() {
    List<?> items = as(List.class, "an array");
    return IntStream.range(0, items.size())
        .mapToObj(k -> new JsonValue(place + "[" + k + "]", items.get(k)))
        .toList();
  }

  String text() {
    return as(String.class, "text");
  }

  boolean flag() {
    return as(Boolean.class, "true or false");
  }

  double number() {
    if (value instanceof Double number && Double.isFinite(number)) {
      return number;
    }
    throw mustBe("a finite number");
  }

  int wholeNumber() {
    if (number() != (int) number()) {
      throw mustBe("a whole number");
    }
    return (int) number();
  }

  double[] numbers() {
    return items().stream().mapToDouble(JsonValue::number).toArray();
  }

  /** Returns the constant that this names in lower case. */
  <E extends Enum<E>> E oneOf(Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    List<String> names = constants.stream().map(Report::name).toList();
    if (!names.contains(text())) {
      throw mustBe("one of " + String.join(", ", names));
    }
    return constants.get(names.indexOf(text()));
  }

  private String inside(String name) {
    return place.isEmpty() ? name : place + "." + name;
  }

  private <T> T as(Class<T> type, String what) {
    if (!type.isInstance(value)) {
      throw mustBe(what);
    }
    return type.cast(value);
  }

  private IllegalArgumentException mustBe(String what) {
    return new IllegalArgumentException(place + " must be " + what);
  }
}
