package dev.quintic.workbench.internal.estimation;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonWriter;
import dev.quintic.workbench.internal.output.Wording;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds, writes and reads the JSON of stored formats. It avoids Gson's slow reflective start. */
final class Json {
  private final JsonObject object = new JsonObject();

  Json put(String name, JsonElement value) {
    object.add(name, value);
    return this;
  }

  Json put(String name, Json value) {
    return put(name, value.object);
  }

  Json put(String name, String value) {
    return put(name, new JsonPrimitive(value));
  }

  Json put(String name, Enum<?> value) {
    return put(name, Wording.word(value));
  }

  Json put(String name, boolean value) {
    return put(name, new JsonPrimitive(value));
  }

  Json put(String name, long value) {
    return put(name, new JsonPrimitive(value));
  }

  Json put(String name, double value) {
    return put(name, number(value));
  }

  <T> Json put(String name, List<T> items, Function<T, Json> each) {
    return put(name, array(items, item -> each.apply(item).object));
  }

  Json putAll(Json other) {
    other.object.asMap().forEach(object::add);
    return this;
  }

  JsonObject object() {
    return object;
  }

  /** JSON has no NaN or infinity: those are null. */
  static JsonElement number(double value) {
    return Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
  }

  static JsonArray numbers(List<Double> values) {
    return array(values, Json::number);
  }

  static JsonArray texts(List<String> values) {
    return array(values, JsonPrimitive::new);
  }

  static JsonArray matrix(List<List<Double>> rows) {
    return array(rows, Json::numbers);
  }

  private static <T> JsonArray array(List<T> items, Function<T, JsonElement> each) {
    JsonArray array = new JsonArray(items.size());
    items.forEach(item -> array.add(each.apply(item)));
    return array;
  }

  String text(String indent) {
    StringWriter text = new StringWriter();
    try (JsonWriter writer = new JsonWriter(text)) {
      writer.setIndent(indent);
      write(object, writer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private static void write(JsonElement element, JsonWriter writer) throws IOException {
    if (element instanceof JsonObject members) {
      writer.beginObject();
      for (Map.Entry<String, JsonElement> member : members.entrySet()) {
        write(member.getValue(), writer.name(member.getKey()));
      }
      writer.endObject();
    } else if (element instanceof JsonArray items) {
      writer.beginArray();
      for (JsonElement item : items) {
        write(item, writer);
      }
      writer.endArray();
    } else if (!(element instanceof JsonPrimitive value)) {
      writer.nullValue();
    } else if (value.isString()) {
      writer.value(value.getAsString());
    } else {
      writer.jsonValue(value.getAsString());
    }
  }

  /** Reads an object, or nothing if it is damaged. */
  static <T> Optional<T> parse(String text, Function<JsonObject, T> reader) {
    try {
      return Optional.of(reader.apply(JsonParser.parseString(text).getAsJsonObject()));
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException e) {
      return Optional.empty();
    }
  }

  /** Unlike Gson's equality, this compares long numbers exactly. */
  static boolean same(JsonElement a, JsonElement b) {
    if (a instanceof JsonObject x && b instanceof JsonObject y) {
      return x.keySet().equals(y.keySet())
          && x.keySet().stream().allMatch(key -> same(x.get(key), y.get(key)));
    }
    if (a instanceof JsonArray x && b instanceof JsonArray y) {
      return x.size() == y.size()
          && IntStream.range(0, x.size()).allMatch(i -> same(x.get(i), y.get(i)));
    }
    if (a instanceof JsonPrimitive x
        && b instanceof JsonPrimitive y
        && x.isNumber()
        && y.isNumber()) {
      return x.getAsDouble() == y.getAsDouble()
          && x.getAsBigDecimal().longValue() == y.getAsBigDecimal().longValue();
    }
    return a.equals(b);
  }

  static <T> List<T> list(JsonElement object, String name, Function<JsonElement, T> each) {
    return member(object, name).getAsJsonArray().asList().stream().map(each).toList();
  }

  /** A number, with null for NaN. */
  static double real(JsonElement object, String name) {
    JsonElement value = member(object, name);
    return value.isJsonNull() ? Double.NaN : value.getAsDouble();
  }

  static <E extends Enum<E>> E constant(JsonElement word, Class<E> type) {
    return Stream.of(type.getEnumConstants())
        .filter(constant -> Wording.word(constant).equals(word.getAsString()))
        .findFirst()
        .orElseThrow(() -> new JsonParseException("no such " + type.getSimpleName()));
  }

  static JsonElement member(JsonElement object, String name) {
    JsonElement member = object.getAsJsonObject().get(name);
    if (member == null) {
      throw new JsonParseException("no " + name);
    }
    return member;
  }
}
