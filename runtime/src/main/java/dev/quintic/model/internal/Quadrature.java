package dev.quintic.model.internal;

import dev.quintic.RequestException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Nodes and weights for an expectation over next period's shocks. It is a product of Gaussian rules
 * up to 1,000 nodes. Beyond that, the normal shocks share a monomial rule of degree 5, or of degree
 * 3 when there are more than 12 of them.
 */
public final class Quadrature {
  private static final int LARGEST_PRODUCT = 1000;
  private static final int MOST_FOR_DEGREE_FIVE = 12;
  private static final int MOST_NODES = 1_000_000;

  private final List<Node> nodes;

  private Quadrature(List<Node> nodes) {
    this.nodes = nodes;
  }

  /** The number of nodes. */
  public int size() {
    return nodes.size();
  }

  /** A node's weight. The weights sum to one. */
  public double weight(int node) {
    return nodes.get(node).weight;
  }

  /** Copies a node's shocks into an array. */
  public void shocks(int node, double[] into) {
    double[] point = nodes.get(node).point;
    System.arraycopy(point, 0, into, 0, point.length);
  }

  public static Quadrature of(double[][] loadings, List<Factor> factors, int perShock) {
    if (perShock < 1 || perShock > 100) {
      throw new RequestException(
          "A quadrature takes 1 to 100 nodes per shock, not " + perShock + ".");
    }
    List<double[]> normal = new ArrayList<>();
    List<Node> nodes = List.of(new Node(1, new double[loadings.length]));
    for (int j = 0; j < factors.size(); j++) {
      int factor = j;
      double[] direction = Arrays.stream(loadings).mapToDouble(row -> row[factor]).toArray();
      if (Arrays.stream(direction).allMatch(loading -> loading == 0)) {
        continue;
      }
      if (factors.get(j).isNormal()) {
        normal.add(direction);
      } else {
        nodes = product(nodes, along(direction, factors.get(j).rule(perShock)));
      }
    }
    if (normal.size() > 2 && nodes.size() * Math.pow(perShock, normal.size()) > LARGEST_PRODUCT) {
      return new Quadrature(product(nodes, monomialRule(normal)));
    }
    for (double[] direction : normal) {
      nodes = product(nodes, along(direction, Factor.NORMAL.rule(perShock)));
    }
    return new Quadrature(nodes);
  }

  /** Stroud's rules: 2n nodes for degree 3, and 2n² + 1 for degree 5. */
  private static List<Node> monomialRule(List<double[]> directions) {
    int n = directions.size();
    List<Node> nodes = new ArrayList<>();
    if (n > MOST_FOR_DEGREE_FIVE) {
      directions.forEach(direction -> nodes.addAll(pair(direction, Math.sqrt(n), 0.5 / n)));
      return nodes;
    }
    double m = n + 2;
    nodes.add(new Node(2 / m, new double[directions.get(0).length]));
    for (int i = 0; i < n; i++) {
      nodes.addAll(pair(directions.get(i), Math.sqrt(m), (4 - n) / (2 * m * m)));
      for (int j = 0; j < i; j++) {
        double radius = Math.sqrt(m / 2);
        nodes.addAll(
            product(
                pair(directions.get(i), radius, 1 / m), pair(directions.get(j), radius, 1 / m)));
      }
    }
    return nodes;
  }

  private static List<Node> pair(double[] direction, double radius, double weight) {
    return along(direction, new double[][] {{-radius, radius}, {weight, weight}});
  }

  private static List<Node> along(double[] direction, double[][] rule) {
    return IntStream.range(0, rule[0].length)
        .mapToObj(
            i -> new Node(rule[1][i], Arrays.stream(direction).map(d -> d * rule[0][i]).toArray()))
        .toList();
  }

  private static List<Node> product(List<Node> left, List<Node> right) {
    if ((long) left.size() * right.size() > MOST_NODES) {
      throw new RequestException(
          "An expectation over these shocks takes more than a million nodes. Use fewer per shock.");
    }
    List<Node> nodes = new ArrayList<>();
    for (Node a : left) {
      for (Node b : right) {
        double[] point = new double[a.point.length];
        Arrays.setAll(point, i -> a.point[i] + b.point[i]);
        nodes.add(new Node(a.weight * b.weight, point));
      }
    }
    return nodes;
  }

  private static final class Node {
    private final double weight;
    private final double[] point;

    Node(double weight, double[] point) {
      this.weight = weight;
      this.point = point;
    }
  }
}
