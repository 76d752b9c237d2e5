package dev.quintic.perturbation;

import dev.quintic.ModelException;
import dev.quintic.internal.Dense;
import dev.quintic.internal.Text;
import dev.quintic.model.CompiledModel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Says why a model has no unique stable solution, and which variables and equations are behind it.
 */
final class Diagnosis {
  /** An entry of a null vector counts from this share of the largest on. */
  private static final double SHARE = 0.05;

  private Diagnosis() {}

  static SingularSystemException singular(
      CompiledModel model, double[][] matrix, int[] equations, int[] variables) {
    List<String> collinear =
        leading(
            Dense.nullVector(Dense.transpose(matrix, matrix.length)),
            1e-6,
            i -> "'" + model.description().equations().get(equations[i]).name() + "'");
    List<String> free = leading(Dense.nullVector(matrix), SHARE, j -> model.dated(variables[j], 0));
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
    int stable = (int) sorted.stream().filter(Root::isStable).count();
    String counts =
        Text.count(roots.size() - stable, "explosive root")
            + " for "
            + Text.count(system.forward.length, "forward-looking variable");
    if (stable > system.lagged.length) {
      Root root = sorted.get(stable - 1);
      return new IndeterminacyException(
          Text.format(
              "The model has many stable solutions (indeterminacy): %s. The largest stable root has"
                  + " modulus %s and moves %s. Check that policy rules react strongly enough, and"
                  + " that no stock or shock process is dated a period late.",
              counts, Text.number(root.modulus()), Text.list(variablesBehind(system, root))));
    }
    Root root = sorted.get(stable);
    return new NoStableSolutionException(
        Text.format(
            "The model has no stable solution: %s. The smallest explosive root has modulus %s and"
                + " moves %s. Check the parameters that govern these, and their timing.",
            counts, Text.number(root.modulus()), Text.list(variablesBehind(system, root))));
  }

  static NoStableSolutionException explosiveProcess(LinearSystem system, Root root) {
    return new NoStableSolutionException(
        Text.format(
            "The model has no stable solution: the law of %s has an explosive root of modulus %s."
                + " Lower its persistence to at most 1.",
            Text.list(processesBehind(system, root)), Text.number(root.modulus())));
  }

  /** {@code stateRows} holds the lagged variables' rows of the stable subspace. */
  static RankFailureException rankFailure(LinearSystem system, double[][] stateRows) {
    int[] lagged = system.model.layout().lagged;
    double[] missed = Dense.nullVector(Dense.transpose(stateRows, stateRows.length));
    return new RankFailureException(
        Text.format(
            "The rank condition fails: the number of explosive roots is right, but no"
                + " forward-looking variable can keep %s from exploding. One part of the model is"
                + " explosive and another indeterminate. Check the timing in each.",
            Text.list(
                leading(
                    moduli(missed, lagged.length), SHARE, s -> system.model.dated(lagged[s], 0)))));
  }

  static List<String> variablesBehind(LinearSystem system, Root root) {
    double a = root.real();
    double b = root.imaginary();
    boolean finite = Double.isFinite(a);
    double[] weights =
        nullModuli(
            finite ? system.combine(a * a - b * b, a, 1) : system.combine(1, 1e-6, 1e-12),
            finite ? system.combine(2 * a * b, b, 0) : system.combine(0, 0, 0));
    // Static variables only follow the others.
    double[] dynamic = new double[weights.length];
    IntStream.concat(Arrays.stream(system.lagged), Arrays.stream(system.forward))
        .forEach(v -> dynamic[v] = weights[v]);
    return leading(dynamic, SHARE, v -> system.model.dated(system.model.layout().unknowns[v], 0));
  }

  static List<String> processesBehind(LinearSystem system, Root root) {
    int n = system.persistence.length;
    double[][] re = new double[n][];
    double[][] im = new double[n][n];
    for (int i = 0; i < n; i++) {
      re[i] = system.persistence[i].clone();
      re[i][i] -= root.real();
      im[i][i] = -root.imaginary();
    }
    return leading(
        nullModuli(re, im), SHARE, z -> system.model.dated(system.model.layout().processes[z], 0));
  }

  private static double[] nullModuli(double[][] re, double[][] im) {
    int n = re.length;
    double[][] embedded = new double[2 * n][2 * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        embedded[i][j] = re[i][j];
        embedded[n + i][n + j] = re[i][j];
        embedded[i][n + j] = -im[i][j];
        embedded[n + i][j] = im[i][j];
      }
    }
    return moduli(Dense.nullVector(embedded), n);
  }

  /** The moduli of n entries, whose imaginary parts follow the real ones if there are any. */
  private static double[] moduli(double[] parts, int n) {
    double[] moduli = new double[n];
    Arrays.setAll(moduli, i -> Math.hypot(parts[i], parts.length > n ? parts[n + i] : 0));
    return moduli;
  }

  private static List<String> leading(double[] weights, double share, IntFunction<String> name) {
    double threshold = share * Dense.largest(weights);
    return IntStream.range(0, weights.length)
        .filter(i -> Math.abs(weights[i]) > threshold)
        .mapToObj(name)
        .toList();
  }
}
