package dev.quintic.estimation;

import dev.quintic.Centring;
import dev.quintic.ConvergenceException;
import dev.quintic.ModelException;
import dev.quintic.Weights;
import dev.quintic.estimation.Statistic.Term;
import dev.quintic.estimation.Step.Status;
import dev.quintic.estimation.internal.Journal;
import dev.quintic.estimation.internal.Progress;
import dev.quintic.internal.Text;
import dev.quintic.optimization.Minimum;
import dev.quintic.optimization.Unknown;
import dev.quintic.optimization.Workers;
import dev.quintic.optimization.internal.Differences;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Carries out the steps of an estimation, on any economy. */
final class Steps {
  /**
   * An estimate within this share of its size from a bound, or from a rejected vector, is on it.
   */
  private static final double TOUCHING = 1e-4;

  /** Iterated steps end when no estimate moves by more than this share of its standard error. */
  private static final double SETTLED = 0.01;

  private final EstimationSettings settings;
  private final List<Unknown> parameters;
  private final Weighting weighting;
  private final DataMoments data;
  private final ModelMoments model;
  private final Workers workers;
  private final Progress progress;

  /** (1 + 1/τ) / T. */
  private final double variance;

  Steps(
      EstimationSettings settings,
      DataMoments data,
      ModelMoments model,
      Workers workers,
      Progress progress) {
    this.settings = settings;
    this.data = data;
    this.model = model;
    this.workers = workers;
    this.progress = progress;
    parameters = settings.parameters();
    weighting = settings.weighting();
    variance = (1 + 1 / settings.replicas().tau()) / data.rows;
  }

  List<Step> run() {
    requireSolvableStart();
    List<Step> steps = new ArrayList<>();
    int planned = weighting.steps().size();
    Step previous = null;
    for (int number = 1; number - planned <= weighting.iterate(); number++) {
      Step step = step(number, weighting.steps().get(Math.min(number, planned) - 1), previous);
      steps.add(step);
      if (number > planned && previous != null && isSettled(previous, step.estimates())) {
        break;
      }
      previous = step;
    }
    return steps;
  }

  private void requireSolvableStart() {
    double[] start = parameters.stream().mapToDouble(Unknown::start).toArray();
    try {
      model.requireSolvable(start);
    } catch (ModelException | ConvergenceException e) {
      throw new ModelException(
          Text.format(
              "The estimation cannot start from %s. Move the starting values, or correct this:\n%s",
              Warnings.vector(parameters, Arrays.stream(start).boxed().toList()), e.getMessage()));
    }
  }

  private static boolean isSettled(Step before, List<Step.Coefficient> now) {
    return now.stream()
        .noneMatch(
            c -> Math.abs(c.estimate() - before.estimate(c.name()).estimate()) > SETTLED * c.se());
  }

  private Step step(int number, Weights weights, @Nullable Step previous) {
    double[] centre =
        previous == null ? null : previous.fit().stream().mapToDouble(Step.Fit::model).toArray();
    boolean onModel = centre != null && weighting.centring() == Centring.MODEL;
    DMatrixRMaj s = centre != null && onModel ? data.covarianceAround(centre) : data.covariance;
    WeightRoot root = WeightRoot.of(weights, s, weighting.given());
    List<Unknown> unknowns = startingFrom(previous);
    Distance distance = new Distance(number, data.values, model, root, progress);
    Minimum minimum = settings.search().minimize(distance, unknowns, workers);

    double[] theta = minimum.toArray();
    double[] fitted = model.values(model.at(theta));
    double[] scales =
        IntStream.range(0, theta.length)
            .mapToDouble(j -> size(unknowns.get(j), theta[j]))
            .toArray();
    Function<double[], Journal.Entry> near = model.near(theta);
    double[][] slopes =
        Differences.central(x -> model.values(near.apply(x)), unknowns, theta, fitted, workers);
    DMatrixRMaj d =
        Matrices.of(
            fitted.length, theta.length, (i, j) -> Double.isNaN(slopes[j][i]) ? 0 : -slopes[j][i]);
    List<Step.Comparison> summary = summary(theta);
    Warnings warnings = new Warnings(parameters);
    warnings.aboutSolution(model.warnings(theta));
    Status[] placed = new Status[theta.length];
    workers.run(
        theta.length,
        j ->
            placed[j] =
                Double.isNaN(slopes[j][0])
                    ? Status.AT_EDGE
                    : place(theta, j, scales[j], minimum.rejected() > 0));
    Inference inference = new Inference(d, root, s, placed, scales, variance);
    List<Step.Coefficient> estimates = coefficients(theta, inference);
    warnings.aboutEstimates(inference);
    WeightRoot onSample = WeightRoot.inverse(data.covariance);
    warnings.aboutCovariance(onSample, settings.moments());
    warnings.aboutPersistence(data, settings.moments(), weighting.neweyWestLags());
    if (weights == Weights.OPTIMAL) {
      warnings.aboutWeights(fitted.length, data.rows, weighting.neweyWestLags());
    }
    warnings.aboutSearch(minimum, distance.rejectedExample());
    if (previous != null
        && weighting.iterate() > 0
        && number - weighting.steps().size() == weighting.iterate()
        && !isSettled(previous, estimates)) {
      warnings.notSettled(number);
    }
    List<Step.JTest> tests = new ArrayList<>();
    if (weights == Weights.OPTIMAL && onSample.rank() > inference.directions) {
      WeightRoot centred =
          onModel
              ? root
              : WeightRoot.inverse(data.covarianceAround(centre == null ? fitted : centre));
      int degrees = onSample.rank() - inference.directions;
      tests.add(test(Centring.SAMPLE, onSample, fitted, degrees));
      tests.add(onModel ? 0 : 1, test(Centring.MODEL, centred, fitted, degrees));
      warnings.aboutTest(degrees, variance, weighting.neweyWestLags());
    }
    int n = fitted.length;
    int k = theta.length;
    return new Step(
        number,
        weights,
        estimates,
        fit(fitted, inference),
        summary,
        minimum.value(),
        root.rank(),
        tests,
        Matrices.lists(n, k, d::get),
        Matrices.lists(k, n, (j, i) -> inference.ifInterior(j, -inference.response.get(j, i))),
        Matrices.lists(
            k,
            k,
            (i, j) ->
                inference.ifInterior(i, inference.ifInterior(j, inference.covariance.get(i, j)))),
        Matrices.lists(n, n, s::get),
        new Step.Effort(minimum.evaluations(), minimum.rejected(), minimum.converged()),
        warnings.list());
  }

  /** Later steps keep the first step's widths: an estimate near zero says nothing of a scale. */
  private List<Unknown> startingFrom(@Nullable Step previous) {
    return parameters.stream()
        .map(
            p ->
                new Unknown(
                    p.name(),
                    previous == null ? p.start() : previous.estimate(p.name()).estimate(),
                    p.lower(),
                    p.upper(),
                    p.effectiveWidth()))
        .toList();
  }

  private static double size(Unknown parameter, double value) {
    return Math.min(
        Math.max(Math.abs(value), parameter.width()), parameter.upper() - parameter.lower());
  }

  private Status place(double[] theta, int j, double scale, boolean metRejections) {
    Unknown parameter = parameters.get(j);
    double margin = TOUCHING * scale;
    if (theta[j] - margin < parameter.lower()) {
      return Status.AT_LOWER_BOUND;
    }
    if (theta[j] + margin > parameter.upper()) {
      return Status.AT_UPPER_BOUND;
    }
    for (int sign = -1; sign <= 1 && metRejections; sign += 2) {
      double[] moved = theta.clone();
      moved[j] += sign * margin;
      if (!model.at(moved).rejection().isEmpty()) {
        return Status.AT_EDGE;
      }
    }
    return Status.INTERIOR;
  }

  private List<Step.Coefficient> coefficients(double[] theta, Inference inference) {
    return IntStream.range(0, theta.length)
        .mapToObj(
            j ->
                new Step.Coefficient(
                    parameters.get(j).name(),
                    theta[j],
                    inference.ifInterior(j, Math.sqrt(inference.covariance.get(j, j))),
                    inference.status[j]))
        .toList();
  }

  /** The t statistics take S centred on the sample: centred on the model, a misfit hides itself. */
  private List<Step.Fit> fit(double[] fitted, Inference inference) {
    double[] errors = inference.gapErrors(data.covariance);
    return IntStream.range(0, fitted.length)
        .mapToObj(
            i ->
                new Step.Fit(
                    settings.moments().get(i).name(),
                    data.values[i],
                    fitted[i],
                    Math.sqrt(data.covariance.get(i, i) / data.rows),
                    (data.values[i] - fitted[i]) / errors[i]))
        .toList();
  }

  /** Simulation noise adds to the variance of g, so the factor 1 + 1/τ divides J. */
  private Step.JTest test(Centring centring, WeightRoot inverse, double[] fitted, int degrees) {
    double statistic = inverse.objective(data.values, fitted) / variance;
    return new Step.JTest(centring, statistic, degrees, Warnings.tail(statistic, degrees));
  }

  private List<Step.Comparison> summary(double[] theta) {
    List<Term> terms = settings.observables().stream().map(o -> new Term(o.name(), 0)).toList();
    List<Moment> wanted = new ArrayList<>();
    settings.observables().stream()
        .filter(o -> !o.isCentred())
        .forEach(
            o ->
                wanted.add(
                    new Moment("mean(" + o.name() + ")", Moment.product(o.name()).statistic())));
    terms.forEach(term -> wanted.add(new Moment("std(" + term.text() + ")", Statistic.std(term))));
    for (int i = 0; i < terms.size(); i++) {
      for (Term other : terms.subList(i + 1, terms.size())) {
        wanted.add(
            new Moment(
                "corr(" + terms.get(i).text() + ", " + other.text() + ")",
                Statistic.correlation(terms.get(i), other)));
      }
    }
    for (int lag :
        settings.moments().stream()
            .flatMap(Moment::terms)
            .mapToInt(Term::lag)
            .filter(l -> l > 0)
            .distinct()
            .sorted()
            .toArray()) {
      terms.forEach(
          term ->
              wanted.add(
                  new Moment(
                      "autocorr(" + term.text() + ", " + lag + ")",
                      Statistic.correlation(term, new Term(term.observable(), lag)))));
    }
    double[] observed = data.panel.values(wanted);
    double[] simulated = model.statistics(theta, wanted);
    return IntStream.range(0, wanted.size())
        .mapToObj(i -> new Step.Comparison(wanted.get(i).name(), observed[i], simulated[i]))
        .toList();
  }
}
