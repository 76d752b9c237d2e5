package dev.quintic.workbench.internal.estimation;

import com.google.gson.JsonObject;
import dev.quintic.estimation.Warning;
import dev.quintic.montecarlo.Replication;
import dev.quintic.workbench.internal.output.Wording;

/** A replication as a line of a study's checkpoint. */
final class Replications {
  private Replications() {}

  static Json json(Replication replication) {
    return new Json()
        .put("replication", replication.number())
        .put("seed", replication.seed())
        .put("status", replication.status())
        .put("estimates", replication.estimates(), ResultFile::json)
        .put("jTests", replication.tests(), ResultFile::json)
        .put("objective", replication.objective())
        .put("evaluations", replication.evaluations())
        .put("warnings", Json.texts(replication.warnings().stream().map(Wording::word).toList()))
        .put("reason", replication.reason())
        .putAll(ConclusionFields.of(replication.intervals(), replication.fit()));
  }

  static Replication read(JsonObject line) {
    // A study of version 1 may have been resumed since, so each line speaks for itself.
    if (!line.has("intervals") && !line.has("fitTest")) {
      Version2.conclusion(line);
    }
    return new Replication(
        Json.member(line, "replication").getAsInt(),
        Json.member(line, "seed").getAsLong(),
        Json.constant(Json.member(line, "status"), Replication.Status.class),
        Json.list(line, "estimates", ResultFile::coefficient),
        Json.list(line, "jTests", ResultFile::test),
        Json.real(line, "objective"),
        Json.member(line, "evaluations").getAsInt(),
        Json.list(line, "warnings", word -> Json.constant(word, Warning.Kind.class)),
        Json.member(line, "reason").getAsString(),
        ConclusionFields.intervals(line),
        ConclusionFields.test(line));
  }
}
