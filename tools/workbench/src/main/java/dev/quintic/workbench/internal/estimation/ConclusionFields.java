package dev.quintic.workbench.internal.estimation;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.quintic.estimation.Conclusion;
import dev.quintic.estimation.Conclusion.FitTest;
import dev.quintic.estimation.Conclusion.Interval;
import java.util.List;

/** The intervals and the test of fit, as the fields of a result or of a replication. */
final class ConclusionFields {
  private ConclusionFields() {}

  static Json of(List<Interval> intervals, FitTest test) {
    return new Json()
        .put(
            "intervals",
            intervals,
            i ->
                new Json()
                    .put("name", i.name())
                    .put("lower", i.lower())
                    .put("upper", i.upper())
                    .put("method", i.method()))
        .put(
            "fitTest",
            new Json()
                .put("statistic", test.statistic())
                .put("df", test.degreesOfFreedom())
                .put("p", test.p())
                .put("verdict", test.verdict()));
  }

  /** An end that is null is infinite. */
  static List<Interval> intervals(JsonObject fields) {
    return Json.list(
        fields,
        "intervals",
        entry -> {
          double lower = Json.real(entry, "lower");
          double upper = Json.real(entry, "upper");
          return new Interval(
              Json.member(entry, "name").getAsString(),
              Double.isNaN(lower) ? Double.NEGATIVE_INFINITY : lower,
              Double.isNaN(upper) ? Double.POSITIVE_INFINITY : upper,
              Json.constant(Json.member(entry, "method"), Conclusion.Method.class));
        });
  }

  static FitTest test(JsonObject fields) {
    JsonElement test = Json.member(fields, "fitTest");
    return new FitTest(
        Json.real(test, "statistic"),
        Json.member(test, "df").getAsInt(),
        Json.real(test, "p"),
        Json.constant(Json.member(test, "verdict"), Conclusion.Verdict.class));
  }
}
