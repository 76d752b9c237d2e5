package dev.quintic.workbench.estimation;

import dev.quintic.ModelException;
import dev.quintic.estimation.EstimationSettings;
import dev.quintic.estimation.Moment;
import dev.quintic.estimation.Observable;
import dev.quintic.estimation.Weighting;
import dev.quintic.internal.Hashes;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.internal.Binding;
import dev.quintic.optimization.Search;
import dev.quintic.optimization.Unknown;
import dev.quintic.simulation.SolveSettings;
import dev.quintic.spi.Description;
import dev.quintic.workbench.commands.Assignments;
import dev.quintic.workbench.commands.Commands;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;

/** Everything that decides an estimation's answer, as its result and its checkpoints record it. */
final class Provenance {
  private Provenance() {}

  static Json of(EstimationJob job) {
    CompiledModel model = job.parameters().model();
    Json data = new Json().put("hash", dataHash(job)).put("periods", job.data().periods());
    return new Json()
        .put("version", Commands.version())
        .put(
            "model",
            new Json()
                .put("name", model.type().getName())
                .put("hash", model.description().fingerprint())
                .put("classHash", classHash(model)))
        .put("data", data)
        .put("seed", job.settings().seed())
        .put("settings", settings(job));
  }

  private static Json settings(EstimationJob job) {
    EstimationSettings settings = job.settings();
    SolveSettings solve = job.solve();
    Weighting weighting = settings.weighting();
    Search search = settings.search();
    Json calibrated = new Json();
    List<String> estimated = settings.parameters().stream().map(Unknown::name).toList();
    for (String name : job.parameters().model().parameterNames()) {
      boolean matters = job.simulated() || !estimated.contains(name);
      if (matters && job.parameters().source(name) == Description.Source.GIVEN) {
        calibrated.put(name, job.parameters().get(name));
      }
    }
    return new Json()
        .put("method", solve.method())
        .put("order", solve.order())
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
