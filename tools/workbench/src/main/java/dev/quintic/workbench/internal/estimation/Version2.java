package dev.quintic.workbench.internal.estimation;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import dev.quintic.MomentCovariance;
import dev.quintic.estimation.Conclusion;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Migrates stored documents from version 1, which held some settings only as text, and no
 * intervals.
 */
final class Version2 {
  private static final Pattern SETTING = Pattern.compile("(\\w+) ([^,]+)");
  private static final Pattern LISTS = Pattern.compile(", ranges \\[(.*)], approximated \\[(.*)]");
  private static final Pattern RECORD = Pattern.compile("\\w+\\[(.*?=.*?)](?=, \\w+\\[|$)");
  private static final Pattern COMPONENT = Pattern.compile("(\\w+)=([^,]+)");
  private static final Pattern HAMILTON = Pattern.compile("Hamilton, (\\d+) ahead, (\\d+) lags?");

  private Version2() {}

  static void provenance(JsonObject document) {
    // Helper classes had no hash.
    Json.member(document, "model").getAsJsonObject().add("helperHash", JsonNull.INSTANCE);
    JsonObject settings = Json.member(document, "settings").getAsJsonObject();
    Json added =
        new Json()
            .put("covariance", MomentCovariance.NEWEY_WEST)
            .put("pathSettings", fields(SETTING, Json.member(settings, "path").getAsString()))
            .put(
                "projectionSettings", projection(Json.member(settings, "projection").getAsString()))
            .put(
                "filters",
                Json.list(settings, "observe", o -> Json.member(o, "filter").getAsString()),
                Version2::filter);
    added.object().asMap().forEach(settings::add);
  }

  static void result(JsonObject document) {
    provenance(document);
    conclusion(document);
    document.add("warnings", new JsonArray());
  }

  /** A result or replication of version 1 has no intervals and no test of fit. */
  static void conclusion(JsonObject fields) {
    ConclusionFields.of(List.of(), Conclusion.NONE.test()).object().asMap().forEach(fields::add);
  }

  static void checkpoint(JsonObject document) {
    provenance(document);
    for (JsonElement entry : Json.member(document, "evaluations").getAsJsonArray()) {
      String message = Json.member(entry, "rejection").getAsString();
      entry
          .getAsJsonObject()
          .add("cause", message.isEmpty() ? JsonNull.INSTANCE : new JsonPrimitive("other"));
    }
  }

  private static Json projection(String text) {
    Matcher lists = LISTS.matcher(text);
    if (!lists.find()) {
      throw new JsonParseException("no ranges");
    }
    return fields(SETTING, text.substring(0, lists.start()))
        .put("ranges", records(lists.group(1)), each -> fields(COMPONENT, each))
        .put("approximated", records(lists.group(2)), each -> fields(COMPONENT, each));
  }

  private static List<String> records(String text) {
    return RECORD.matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static Json fields(Pattern field, String text) {
    Json fields = new Json();
    for (Matcher match = field.matcher(text); match.find(); ) {
      String name = match.group(1);
      String value = match.group(2);
      switch (name) {
        case "state", "variable" -> fields.put(name, value);
        case "solver", "linearStep", "basis", "grid", "transform" ->
            fields.put(name, value.toLowerCase(Locale.ROOT).replace('_', '-'));
        case "fallback", "concentrate" -> fields.put(name, Boolean.parseBoolean(value));
        default -> fields.put(name, Double.parseDouble(value));
      }
    }
    return fields;
  }

  private static Json filter(String text) {
    Matcher hamilton = HAMILTON.matcher(text);
    if (hamilton.matches()) {
      return new Json()
          .put("kind", "hamilton")
          .put("ahead", Long.parseLong(hamilton.group(1)))
          .put("lags", Long.parseLong(hamilton.group(2)));
    }
    return text.startsWith("HP ")
        ? new Json().put("kind", "hp").put("lambda", Double.parseDouble(text.substring(3)))
        : new Json().put("kind", text.equals("linear trend") ? "linear" : text);
  }
}
