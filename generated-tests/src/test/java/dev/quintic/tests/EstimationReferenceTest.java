package dev.quintic.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.quintic.Observation;
import dev.quintic.Optimizer;
import dev.quintic.SolutionMethod;
import dev.quintic.Weights;
import dev.quintic.estimation.Dataset;
import dev.quintic.estimation.EstimationResult;
import dev.quintic.estimation.EstimationSettings;
import dev.quintic.estimation.Estimator;
import dev.quintic.estimation.Replicas;
import dev.quintic.estimation.Step;
import dev.quintic.estimation.Warning;
import dev.quintic.estimation.Warning.Kind;
import dev.quintic.estimation.Weighting;
import dev.quintic.examples.Ar1Recovery;
import dev.quintic.examples.HabitRbcOnUsData;
import dev.quintic.examples.HabitRbcRecovery;
import dev.quintic.examples.LeisureRbc;
import dev.quintic.examples.UnitRootRbc;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.Parameters;
import dev.quintic.optimization.Search;
import dev.quintic.optimization.Unknown;
import dev.quintic.optimization.Workers;
import dev.quintic.simulation.SolveSettings;
import dev.quintic.steady.SteadySearch;
import dev.quintic.steady.SteadySolver;
import dev.quintic.workbench.internal.data.DataFile;
import dev.quintic.workbench.internal.data.ReadSettings;
import dev.quintic.workbench.internal.data.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The estimator on compiled models, against the figures in reference/smm-us and known truths. */
class EstimationReferenceTest {
  private static final Parameters US = CompiledModel.of(HabitRbcOnUsData.class).parameters();
  private static final EstimationSettings ON_US = EstimationSettings.of(US);
  private static final List<String> NAMES = List.of("b", "etaC", "stdA");

  private static Dataset usData() {
    List<String> columns = List.of("output", "consumption", "investment");
    Sample sample =
        DataFile.read(EstimateCommandTest.US_DATA, ReadSettings.DETECT).series(columns, "", "");
    return Dataset.of(columns.stream().collect(Collectors.toMap(c -> c, sample::column)));
  }

  private static Estimator estimator(
      Parameters parameters, EstimationSettings settings, int order) {
    return new Estimator(
        parameters,
        SolveSettings.of(parameters.model()).with(SolutionMethod.PRUNED, order),
        settings,
        Workers.threads(2));
  }

  private static List<String> warned(Step step, Kind kind) {
    return step.warnings().stream().filter(w -> w.kind() == kind).map(Warning::message).toList();
  }

  @Test
  void aLongFirstOrderSimulationGivesTheFiguresOfTheExactMoments() {
    EstimationResult result =
        estimator(US, ON_US.with(Replicas.onePath(2000)), 1).estimate(usData());
    Step first = result.steps().get(0);
    Figures moments = Figures.reference("smm-us/moments.csv");
    Figures covariance = Figures.reference("smm-us/newey-west.csv");
    assertThat(result.observations()).isEqualTo(197);
    assertThat(first.fit())
        .extracting(Step.Fit::moment)
        .containsExactlyElementsOf(moments.byName().keySet());
    for (int i = 0; i < first.fit().size(); i++) {
      assertThat(first.fit().get(i).data())
          .isCloseTo(moments.column("data")[i], withinPercentage(1e-7));
      double[] column = covariance.column(first.fit().get(i).moment());
      for (int j = 0; j < column.length; j++) {
        assertThat(first.momentCovariance().get(j).get(i))
            .isCloseTo(column[j], withinPercentage(1e-7));
      }
    }
    List<List<String>> expected = Figures.reference("smm-us/estimates.csv").rows();
    double[] allowed = {0.006, 0.025, 0.0001};
    for (int j = 0; j < NAMES.size(); j++) {
      Step.Coefficient found = result.last().estimate(NAMES.get(j));
      assertThat(first.estimate(NAMES.get(j)).estimate())
          .isCloseTo(Double.parseDouble(expected.get(j).get(1)), within(allowed[j]));
      assertThat(found.estimate())
          .isCloseTo(Double.parseDouble(expected.get(j).get(2)), within(allowed[j]));
      assertThat(found.se())
          .isCloseTo(Double.parseDouble(expected.get(j).get(3)), withinPercentage(10));
    }
    assertThat(result.last().tests().get(0).statistic()).isCloseTo(9.2, within(0.05));
    assertThat(result.last().tests().get(1).statistic()).isCloseTo(423, withinPercentage(2));
    assertThat(result.last().warnings())
        .extracting(Warning::kind)
        .containsExactly(Kind.POWERLESS_J_TEST);
  }

  @Test
  void theHardCasesEndAtTheirBoundsAndSaySo() {
    List<Unknown> four = new ArrayList<>(ON_US.parameters());
    four.add(new Unknown("rhoA", 0.979, 0, 0.9999));
    Step free = estimator(US, ON_US.withParameters(four), 1).estimate(usData()).steps().get(0);
    assertThat(warned(free, Kind.AT_BOUND))
        .singleElement()
        .asString()
        .startsWith("'rhoA' is at its upper bound");
    Step lessPersistent = estimator(US.with("rhoA", 0.979), ON_US, 1).estimate(usData()).last();
    assertThat(warned(lessPersistent, Kind.AT_BOUND))
        .singleElement()
        .asString()
        .startsWith("'b' is at its lower bound, 0");
    assertThat(lessPersistent.estimate("b").se()).isNaN();
  }

  @Test
  void theDiagonalOfTheInverseDrivesTheHabitToZero() {
    EstimationSettings settings =
        ON_US.with(Replicas.onePath(50)).with(Weighting.of(Weights.DIAGONAL_OF_INVERSE));
    assertThat(estimator(US, settings, 1).estimate(usData()).last().estimate("b").estimate())
        .isZero();
  }

  @ParameterizedTest
  @EnumSource(names = {"CMA_ES", "NELDER_MEAD"})
  void theMainOptimisersAgreeOnUsData(Optimizer optimizer) {
    Step expected = estimator(US, ON_US, 2).estimate(usData()).last();
    Step found =
        estimator(US, ON_US.with(Search.with(optimizer).withRestarts(0)), 2)
            .estimate(usData())
            .last();
    for (Step.Coefficient c : expected.estimates()) {
      assertThat(found.estimate(c.name()).estimate()).isCloseTo(c.estimate(), within(0.1 * c.se()));
    }
  }

  @Test
  void theExtendedPathsJumpsStayOutOfTheDerivatives() {
    // A coarse shortcut and tolerance make the jumps large beside a step of 1e-6.
    SolveSettings coarse = Estimator.declaredSolution(US.model());
    coarse =
        coarse.with(
            coarse
                .path()
                .withStartOrder(1)
                .withShortcut(3e-3)
                .withTolerance(1e-3)
                .withHorizonMin(10)
                .withHorizonMax(30));
    EstimationSettings settings = ON_US.with(Replicas.onePath(2));
    EstimationResult jumpy =
        new Estimator(US, coarse, settings, Workers.threads(2)).estimate(usData());
    assertThat(jumpy.notes().get(0)).doesNotContain(" 0 took", " 0 a solved");
    Step smooth = estimator(US, settings, 3).estimate(usData()).last();
    for (Step.Coefficient c : smooth.estimates()) {
      assertThat(jumpy.last().estimate(c.name()).se()).isCloseTo(c.se(), withinPercentage(10));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LEVENBERG_MARQUARDT", "CMA_ES", "NELDER_MEAD"})
  void ar1RecoveryFindsItsTruth(Optimizer optimizer) {
    Parameters truth = CompiledModel.of(Ar1Recovery.class).parameters();
    Estimator estimator =
        estimator(
            truth, EstimationSettings.of(truth).with(Search.with(optimizer).withRestarts(0)), 1);
    for (Step.Coefficient c : estimator.estimate(estimator.simulateData(200)).last().estimates()) {
      assertThat(c.estimate()).isCloseTo(truth.get(c.name()), within(2.58 * c.se()));
    }
  }

  @Test
  void ar1RecoverysIntervalsCoverAndOptimalWeightsAreTheTighterOnAverage() {
    Parameters truth = CompiledModel.of(Ar1Recovery.class).parameters();
    int covered = 0;
    double[] volume = new double[2];
    for (int r = 0; r < 300; r++) {
      Estimator estimator = estimator(truth, EstimationSettings.of(truth).forReplication(r), 1);
      EstimationResult result = estimator.estimate(estimator.simulateData(200));
      Step.Coefficient rho = result.last().estimate("rho");
      covered += Math.abs(rho.estimate() - 0.5) < 1.96 * rho.se() ? 1 : 0;
      Arrays.setAll(
          volume,
          s ->
              volume[s]
                  + result.steps().get(s).estimates().stream()
                      .mapToDouble(c -> Math.log(c.se()))
                      .sum());
    }
    // An independent NumPy study covers 91.5%, which is 274.5 give or take 4.8.
    assertThat(covered).isBetween(260, 289);
    assertThat(volume[1]).isLessThan(volume[0]);
  }

  @ParameterizedTest
  @EnumSource(names = {"LEVENBERG_MARQUARDT", "CMA_ES", "NELDER_MEAD"})
  void habitRbcRecoveryFindsItsTruth(Optimizer optimizer) {
    Parameters truth = CompiledModel.of(HabitRbcRecovery.class).parameters();
    Search search = Search.with(optimizer).withRestarts(0).withEvaluations(10_000);
    Estimator estimator = estimator(truth, EstimationSettings.of(truth).with(search), 2);
    EstimationResult result = estimator.estimate(estimator.simulateData(200));
    // The standard errors are too small here, as the warning says. The yardstick is the median
    // error over 200 seeds, and three times that is about two standard deviations.
    assertThat(warned(result.last(), Kind.PERSISTENT_MOMENTS)).hasSize(1);
    double[] medianError = {0.0003, 0.008, 0.14, 0.005, 0.011, 0.0016};
    for (int j = 0; j < medianError.length; j++) {
      Step.Coefficient c = result.last().estimates().get(j);
      assertThat(c.estimate())
          .as(c.name())
          .isCloseTo(truth.get(c.name()), within(3 * medianError[j]));
      assertThat(c.se()).isLessThan(result.steps().get(0).estimate(c.name()).se());
    }
  }

  @Test
  void aVariableWithAStochasticTrendIsObservedWithIt() {
    Parameters truth = CompiledModel.of(UnitRootRbc.class).parameters();
    EstimationSettings settings =
        EstimationSettings.of(
            List.of(new Unknown(truth.model().parameterNames().get(0), 0.3)),
            List.of(dev.quintic.estimation.Observable.of("y", "y", Observation.LOG_GROWTH)));
    double[] y = estimator(truth, settings, 1).simulateData(20_000).column("y");
    String growth =
        truth.model().description().variables().get(truth.model().variable("y")).trend().growth();
    double drift = Math.log(SteadySolver.solve(truth).level(growth));
    assertThat(Math.log(y[20_000] / y[0]) / 20_000).isCloseTo(drift, within(4e-4));
  }

  @ParameterizedTest
  @EnumSource(Optimizer.class)
  void everyOptimiserLeadsToTheSteadyState(Optimizer optimizer) {
    Parameters parameters = CompiledModel.of(LeisureRbc.class).parameters();
    SteadySearch search = SteadySearch.run(parameters, Map.of(), Search.with(optimizer));
    assertThat(search.minimum().value()).isLessThan(1e-3);
    Figures.reference("leisure-rbc/steady.csv")
        .byName()
        .forEach(
            (name, level) ->
                assertThat(search.steadyState().level(name))
                    .isCloseTo(level, withinPercentage(1e-9)));
  }
}
