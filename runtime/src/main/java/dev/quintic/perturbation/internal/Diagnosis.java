package dev.quintic.perturbation.internal;

import dev.quintic.ModelException;
import dev.quintic.internal.Dense;
import dev.quintic.internal.Elimination;
import dev.quintic.internal.Text;
import dev.quintic.perturbation.IndeterminacyException;
import dev.quintic.perturbation.NoStableSolutionException;
import dev.quintic.perturbation.RankFailureException;
import dev.quintic.perturbation.Root;
import dev.quintic.perturbation.SingularSystemException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Says why a model has no unique stable solution, and which variables and equations are behind it.
 */
final class Diagnosis {
  /** An entry of a null vector counts from this share of the largest on. */
  private static final double SHARE = 0.05;

  private static final int MOST_EXAMINED = 8;
  private static final int MOST_SHOWN = 3;

  private Diagnosis() {}

  static SingularSystemException singular(LinearSystem system, double[][] matrix) {
    return singular(system.source, matrix, system.layout.equations, system.layout.unknowns);
  }

  static SingularSystemException singular(
      Linearization source, double[][] matrix, int[] equations, int[] variables) {
    List<String> free =
        leading(
            PivotedQr.dependentRows(Dense.transpose(matrix, matrix.length)),
            SHARE,
            j -> source.variableName.apply(variables[j]));
    List<String> collinear =
        leading(
            PivotedQr.dependentRows(matrix),
            1e-6,
            i -> "'" + source.equationName.apply(equations[i]) + "'");
    return new SingularSystemException(
        Text.format(
            "The linearised model is singular: %s, so nothing pins down %s. Look for an equation"
                + " that follows from the others, as by Walras' law, or for a parameter at zero.",
            collinear.size() == 1
                ? "equation " + collinear.get(0) + " has no first-order effect"
                : "the equations " + Text.list(collinear) + " are collinear",
            Text.list(free)));
  }

  static ModelException wrongRootCount(LinearSystem system, List<Root> roots) {
    List<Root> sorted = roots.stream().sorted(Comparator.comparingDouble(Root::modulus)).toList();
    int stable = (int) sorted.stream().filter(root -> root.isStable(system.threshold)).count();
    String counts =
        Text.count(roots.size() - stable, "explosive root")
            + " for "
            + Text.count(system.forward.length, "forward-looking variable");
    if (stable > system.lagged.length) {
      List<Root> falling = new ArrayList<>(sorted.subList(0, stable));
      Collections.reverse(falling);
      return new IndeterminacyException(
          Text.format(
              "The model has many stable solutions (indeterminacy): %s. A stable root should be"
                  + " explosive:%s\n"
                  + "Check that policy rules react strongly enough, and that no stock or shock"
                  + " process is dated a period late.",
              counts, suspects(system, falling, root -> movesNoState(system, root))));
    }
    return new NoStableSolutionException(
        Text.format(
            "The model has no stable solution: %s. An explosive root should be stable:%s\n"
                + "Check the parameters that govern these variables, and their timing.",
            counts,
            suspects(
                system,
                sorted.subList(stable, sorted.size()),
                root -> looksOnlyBack(system, root))));
  }

  /** A line per root that is certainly at fault, or else for those nearest the unit circle. */
  private static String suspects(
      LinearSystem system, List<Root> nearestFirst, Predicate<Root> certain) {
    List<Root> candidates =
        nearestFirst.stream()
            .filter(root -> root.imaginary() >= -1e-9)
            .limit(MOST_EXAMINED)
            .toList();
    List<Root> culprits =
        candidates.stream()
            .filter(root -> Double.isFinite(root.modulus()))
            .filter(certain)
            .toList();
    return (culprits.isEmpty() ? candidates : culprits)
        .stream()
            .limit(MOST_SHOWN)
            .map(
                root ->
                    "\n  modulus "
                        + Text.number(root.modulus(), 7)
                        + ", which moves "
                        + Text.list(variablesBehind(system, root)))
            .collect(Collectors.joining());
  }

  /** No expectation can offset a root that arises in equations without leads. */
  private static boolean looksOnlyBack(LinearSystem system, Root root) {
    double[] weights = nullModuli(system, root, true);
    return IntStream.range(0, weights.length)
        .allMatch(e -> weights[e] < 1e-8 || Dense.largest(system.lead[e]) == 0);
  }

  /** No initial condition pins down a root that leaves the lagged variables alone. */
  private static boolean movesNoState(LinearSystem system, Root root) {
    return root.modulus() > 1e-6
        && Dense.largest(Dense.entries(nullModuli(system, root, false), system.lagged)) < 1e-8;
  }

  /** The weights of the variables, or of the equations, in the null vector at a root. */
  private static double[] nullModuli(LinearSystem system, Root root, boolean ofEquations) {
    double a = root.real();
    double b = root.imaginary();
    boolean finite = Double.isFinite(a);
    double[][] re = finite ? system.combine(a * a - b * b, a, 1) : system.combine(1, 1e-6, 1e-12);
    double[][] im = finite ? system.combine(2 * a * b, b, 0) : system.combine(0, 0, 0);
    return ofEquations
        ? dependentRows(re, im)
        : dependentRows(Dense.transpose(re, re.length), Dense.transpose(im, im.length));
  }

  static NoStableSolutionException explosiveProcess(LinearSystem system, Root root) {
    return new NoStableSolutionException(
        Text.format(
            "The model has no stable solution: the law of %s has an explosive root of modulus %s."
                + " Lower its persistence to at most %s.",
            Text.list(processesBehind(system, root)),
            Text.number(root.modulus(), 7),
            Text.number(system.threshold < 1 ? system.threshold : 1, 7)));
  }

  /** {@code stateRows} holds the lagged variables' rows of the stable subspace. */
  static RankFailureException rankFailure(LinearSystem system, double[][] stateRows) {
    int[] lagged = system.layout.lagged;
    double[] missed = PivotedQr.dependentRows(stateRows);
    return new RankFailureException(
        Text.format(
            "The rank condition fails: the number of explosive roots is right, but no"
                + " forward-looking variable can keep %s from exploding. One part of the model is"
                + " explosive and another indeterminate. Check the timing in each.",
            Text.list(leading(missed, SHARE, s -> system.source.variableName.apply(lagged[s])))));
  }

  static List<String> variablesBehind(LinearSystem system, Root root) {
    double[] weights = nullModuli(system, root, false);
    // Static variables only follow the others.
    double[] dynamic = new double[weights.length];
    IntStream.concat(Arrays.stream(system.lagged), Arrays.stream(system.forward))
        .forEach(v -> dynamic[v] = weights[v]);
    return leading(
        dynamic, SHARE, v -> system.source.variableName.apply(system.layout.unknowns[v]));
  }

  static List<String> processesBehind(LinearSystem system, Root root) {
    int n = system.persistence.length;
    double[][] re = Dense.transpose(system.persistence, n);
    double[][] im = Dense.zeros(n, n);
    for (int i = 0; i < n; i++) {
      re[i][i] -= root.real();
      im[i][i] = -root.imaginary();
    }
    return leading(
        dependentRows(re, im),
        SHARE,
        z -> system.source.variableName.apply(system.layout.processes[z]));
  }

  /**
   * The same as {@link PivotedQr#dependentRows} for a complex matrix, with a + ib embedded as [a,
   * -b; b, a]. At twice the size a step of inverse iteration is much quicker, as it uses the zeros.
   */
  private static double[] dependentRows(double[][] re, double[][] im) {
    if (Dense.largest(im) == 0) {
      return PivotedQr.dependentRows(re);
    }
    int n = re.length;
    double[][] embedded = Dense.zeros(2 * n, 2 * n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        embedded[i][j] = re[i][j];
        embedded[n + i][n + j] = re[i][j];
        embedded[i][n + j] = -im[i][j];
        embedded[n + i][j] = im[i][j];
      }
    }
    double[][] work = Dense.transpose(embedded, 2 * n);
    for (int i = 0; i < 2 * n; i++) {
      work[i] = Arrays.copyOf(work[i], 2 * n + 1);
      work[i][2 * n] = 2 + Math.sin(i);
    }
    double[] parts =
        Elimination.solve(work) && Double.isFinite(Dense.largest(work))
            ? Arrays.stream(work).mapToDouble(row -> row[2 * n]).toArray()
            : PivotedQr.dependentRows(embedded);
    double largest = Dense.largest(parts);
    return IntStream.range(0, n)
        .mapToDouble(i -> Math.hypot(parts[i], parts[n + i]) / largest)
        .toArray();
  }

  private static List<String> leading(double[] weights, double share, IntFunction<String> name) {
    double threshold = share * Dense.largest(weights);
    return IntStream.range(0, weights.length)
        .filter(i -> Math.abs(weights[i]) > threshold)
        .mapToObj(name)
        .toList();
  }
}
