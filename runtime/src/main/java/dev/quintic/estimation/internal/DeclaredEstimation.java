package dev.quintic.estimation.internal;

import dev.quintic.Calibrate;
import dev.quintic.Estimate;
import dev.quintic.Estimation;
import dev.quintic.MomentCovariance;
import dev.quintic.MomentSet;
import dev.quintic.Observe;
import dev.quintic.RequestException;
import dev.quintic.estimation.EstimationSettings;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.internal.Binding;
import dev.quintic.optimization.Search;
import dev.quintic.optimization.Unknown;
import java.util.List;

/** Turns a compiled model's {@link Declarations} into settings. The compiler never loads this. */
public final class DeclaredEstimation {
  private DeclaredEstimation() {}

  /** Reads a model's class. */
  public static Declarations of(CompiledModel model) {
    Estimation estimation = model.type().getAnnotation(Estimation.class);
    if (estimation == null) {
      throw new RequestException(
          model.name()
              + " declares no estimation. Mark it, or a subclass, with @Estimation, @Estimate and"
              + " @Observe.");
    }
    Declarations declarations = new Declarations(estimation);
    for (Class<?> type : Binding.lineage(model.type())) {
      declarations.add(
          List.of(type.getDeclaredAnnotationsByType(Calibrate.class)),
          List.of(type.getDeclaredAnnotationsByType(Estimate.class)),
          List.of(type.getDeclaredAnnotationsByType(Observe.class)));
    }
    return declarations;
  }

  /** The settings for these parameters, set of moments and covariance. */
  public static EstimationSettings settings(
      Declarations declared, List<Unknown> parameters, MomentSet set, MomentCovariance covariance) {
    Estimation e = declared.estimation();
    return new EstimationSettings(
        parameters,
        declared.observables(),
        declared.moments(set),
        declared.replicas(),
        declared.weighting(covariance),
        new Search(
            e.optimizer(),
            e.restarts(),
            e.starts(),
            e.evaluations(),
            e.tolerance(),
            e.population(),
            e.seed()),
        e.seed());
  }
}
