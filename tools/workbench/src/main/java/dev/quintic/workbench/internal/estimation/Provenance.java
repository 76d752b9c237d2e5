package dev.quintic.workbench.internal.estimation;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.quintic.ModelException;
import dev.quintic.estimation.EstimationSettings;
import dev.quintic.estimation.Moment;
import dev.quintic.estimation.Observable;
import dev.quintic.estimation.Weighting;
import dev.quintic.internal.Hashes;
import dev.quintic.internal.Text;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.Parameters;
import dev.quintic.model.internal.Binding;
import dev.quintic.optimization.Search;
import dev.quintic.optimization.Unknown;
import dev.quintic.simulation.SolveSettings;
import dev.quintic.workbench.internal.commands.Assignments;
import dev.quintic.workbench.internal.commands.Commands;
import dev.quintic.workbench.internal.output.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Everything that decides an estimation's answer, as its result and its checkpoints record it. */
final class Provenance {
  private Provenance() {}

  static Json of(EstimationJob job) {
    Json data = new Json().put("hash", dataHash(job)).put("periods", job.data().periods());
    return of(job.parameters(), job.solve(), job.settings(), data, job.simulated());
  }

  static Json of(Study study) {
    Design design = study.design();
    Json data =
        new Json()
            .put("observations", study.observations())
            .put("method", study.dataSolve().method())
            .put("order", study.dataSolve().order())
            .put("truth", given(design.truth(), List.of()));
    return of(design.parameters(), design.solve(), design.settings(), data, false);
  }

  private static Json of(
      Parameters parameters,
      SolveSettings solve,
      EstimationSettings settings,
      Json data,
      boolean withTruth) {
    CompiledModel model = parameters.model();
    List<String> estimated = settings.parameters().stream().map(Unknown::name).toList();
    return new Json()
        .put("version", Commands.version())
        .put(
            "model",
            new Json()
                .put("name", model.type().getName())
                .put("hash", model.description().fingerprint())
                .put("classHash", classHash(model)))
        .put("data", data)
        .put("seed", settings.seed())
        .put(
            "settings",
            settings(model, solve, settings, given(parameters, withTruth ? List.of() : estimated)));
  }

  /** Refuses a checkpoint of another run, and returns the one that it is given. */
  static JsonObject requireSame(Path file, JsonObject then, Json provenance, Terminal terminal) {
    JsonObject now = provenance.object();
    List<String> differences = new ArrayList<>();
    for (String name : List.of("model", "data", "seed")) {
      if (differ(then, now, name)) {
        differences.add(name.equals("data") ? "sample of data" : name);
      }
    }
    JsonObject settings = Json.member(now, "settings").getAsJsonObject();
    settings.keySet().stream()
        .filter(key -> differ(Json.member(then, "settings"), settings, key))
        .forEach(key -> differences.add("setting '" + key + "'"));
    if (!differences.isEmpty()) {
      throw new ModelException(
          Text.format(
              "%s belongs to another run, with a different %s. Repeat that run's command, or leave"
                  + " out --resume to start again.",
              file, Text.list(differences)));
    }
    if (differ(then, now, "version")) {
      terminal.remark(
          Text.format(
              "%s comes from Quintic %s, whose figures may differ from this version's.",
              file, Json.member(then, "version").getAsString()));
    }
    return then;
  }

  /** Whether a member differs in its value, however the two are laid out or spelled. */
  static boolean differ(JsonElement then, JsonElement now, String name) {
    return !Json.same(Json.member(then, name), Json.member(now, name));
  }

  private static Json given(Parameters parameters, List<String> leftOut) {
    Json values = new Json();
    for (String name : parameters.model().parameterNames()) {
      if (!leftOut.contains(name) && parameters.isGiven(name)) {
        values.put(name, parameters.get(name));
      }
    }
    return values;
  }

  private static Json settings(
      CompiledModel model, SolveSettings solve, EstimationSettings settings, Json calibrated) {
    Weighting weighting = settings.weighting();
    Search search = settings.search();
    return new Json()
        .put("method", solve.method())
        .put("order", solve.orderIn(model))
        .put("path", solve.path().toString())
        .put("projection", solve.projection().toString())
        .put("calibration", calibrated)
        .put("estimate", settings.parameters(), Provenance::unknown)
        .put("observe", settings.observables(), Provenance::observable)
        .put("moments", Json.texts(settings.moments().stream().map(Moment::name).toList()))
        .put("tau", settings.replicas().tau())
        .put("paths", settings.replicas().count())
        .put("burnIn", settings.replicas().burnIn())
        .put("weights", Json.texts(weighting.steps().stream().map(Assignments::word).toList()))
        .put("weightMatrix", Json.numbers(weighting.given()))
        .put("iterate", weighting.iterate())
        .put("centring", weighting.centring())
        .put("neweyWestLags", weighting.neweyWestLags())
        .put("optimizer", search.optimizer())
        .put("restarts", search.restarts())
        .put("starts", search.starts())
        .put("evaluations", search.evaluations())
        .put("tolerance", search.tolerance())
        .put("population", search.population());
  }

  private static Json unknown(Unknown u) {
    return new Json()
        .put("name", u.name())
        .put("start", u.start())
        .put("lower", u.lower())
        .put("upper", u.upper())
        .put("width", u.effectiveWidth());
  }

  private static Json observable(Observable o) {
    return new Json()
        .put("name", o.name())
        .put("variable", o.variable())
        .put("column", o.column())
        .put("as", o.as())
        .put("filter", o.filter().describe())
        .put("demean", o.demean())
        .put("scale", o.scale());
  }

  /** Of the numbers used, so that the same data saved another way has the same hash. */
  private static String dataHash(EstimationJob job) {
    MessageDigest digest = Hashes.sha256();
    for (Observable observable : job.settings().observables()) {
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * job.data().periods());
      bytes.asDoubleBuffer().put(job.data().column(observable.column()));
      digest.update(bytes);
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /**
   * The equations' hash misses plain Java, such as a steady-state method; the class files hold it.
   */
  private static String classHash(CompiledModel model) {
    MessageDigest digest = Hashes.sha256();
    for (Class<?> type : Binding.lineage(model.type())) {
      try (InputStream in =
          type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
        digest.update(in == null ? new byte[0] : in.readAllBytes());
      } catch (IOException e) {
        throw new ModelException(
            "The class file of " + type.getName() + " cannot be read. Build it again.");
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
