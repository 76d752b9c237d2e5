package dev.quintic.projection;

import dev.quintic.Projection;
import dev.quintic.RequestException;
import dev.quintic.Transform;
import dev.quintic.internal.Text;
import dev.quintic.model.CompiledModel;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Immutable settings of a projection. See {@link Projection} for the same as an annotation. */
@SuppressWarnings("serial") // Its lists are those of List.copyOf.
public final class ProjectionSettings implements Serializable {
  private static final long serialVersionUID = 1;

  private Projection.Basis basis = Projection.Basis.CHEBYSHEV;
  private Projection.Grid grid = Projection.Grid.AUTOMATIC;
  private int degree = 0;
  private int points = 0;
  private int nodes = 5;
  private double deviations = 3;
  private double width = 0;
  private List<Range> ranges = List.of();
  private List<Approximated> approximated = List.of();

  private ProjectionSettings() {}

  /** The levels between which a state lies. */
  public record Range(String state, double lower, double upper) implements Serializable {}

  /** A variable that is a transform of a polynomial. The bounds are those of a logistic. */
  public record Approximated(String variable, Transform transform, double lower, double upper)
      implements Serializable {}

  /** The model's {@link Projection} annotation, or else the defaults. */
  public static ProjectionSettings of(CompiledModel model) {
    Projection given = model.type().getAnnotation(Projection.class);
    if (given == null) {
      return new ProjectionSettings();
    }
    return new ProjectionSettings()
        .changed(
            copy -> {
              copy.basis = given.basis();
              copy.grid = given.grid();
              copy.degree = given.degree();
              copy.points = given.points();
              copy.nodes = given.nodes();
              copy.deviations = given.deviations();
              copy.width = given.width();
              copy.ranges =
                  Arrays.stream(given.ranges())
                      .map(r -> new Range(r.state(), r.lower(), r.upper()))
                      .toList();
              copy.approximated =
                  Arrays.stream(given.approximate())
                      .map(a -> new Approximated(a.variable(), a.transform(), a.lower(), a.upper()))
                      .toList();
            });
  }

  /** The kind of polynomial. */
  public Projection.Basis basis() {
    return basis;
  }

  /** Changes {@link #basis()}. */
  public ProjectionSettings withBasis(Projection.Basis value) {
    return changed(copy -> copy.basis = value);
  }

  /** The kind of grid. */
  public Projection.Grid grid() {
    return grid;
  }

  /** Changes {@link #grid()}. */
  public ProjectionSettings withGrid(Projection.Grid value) {
    return changed(copy -> copy.grid = value);
  }

  /** The total degree, or the Smolyak level; 0 means 4 on a tensor grid and 2 on a Smolyak grid. */
  public int degree() {
    return degree;
  }

  /** Changes {@link #degree()}. */
  public ProjectionSettings withDegree(int value) {
    return changed(copy -> copy.degree = value);
  }

  /** The points per state of a tensor grid; 0 means the degree plus 2. */
  public int points() {
    return points;
  }

  /** Changes {@link #points()}. */
  public ProjectionSettings withPoints(int value) {
    return changed(copy -> copy.points = value);
  }

  /** The Gauss-Hermite nodes per shock. */
  public int nodes() {
    return nodes;
  }

  /** Changes {@link #nodes()}. */
  public ProjectionSettings withNodes(int value) {
    return changed(copy -> copy.nodes = value);
  }

  /** Half the width of the grid, in unconditional standard deviations. */
  public double deviations() {
    return deviations;
  }

  /** Changes {@link #deviations()}. */
  public ProjectionSettings withDeviations(double value) {
    return changed(copy -> copy.deviations = value);
  }

  /** Half the width of the grid as a share of the steady state; 0 leaves it to the deviations. */
  public double width() {
    return width;
  }

  /** Changes {@link #width()}. */
  public ProjectionSettings withWidth(double value) {
    return changed(copy -> copy.width = value);
  }

  /** The levels between which single states lie. */
  public List<Range> ranges() {
    return ranges;
  }

  /** Changes {@link #ranges()}. */
  public ProjectionSettings withRanges(List<Range> value) {
    return changed(copy -> copy.ranges = List.copyOf(value));
  }

  /** The variables that get a polynomial; if there are none, as few as possible are chosen. */
  public List<Approximated> approximated() {
    return approximated;
  }

  /** Changes {@link #approximated()}. */
  public ProjectionSettings withApproximated(List<Approximated> value) {
    return changed(copy -> copy.approximated = List.copyOf(value));
  }

  private ProjectionSettings changed(Consumer<ProjectionSettings> change) {
    ProjectionSettings copy = new ProjectionSettings();
    copy.basis = basis;
    copy.grid = grid;
    copy.degree = degree;
    copy.points = points;
    copy.nodes = nodes;
    copy.deviations = deviations;
    copy.width = width;
    copy.ranges = ranges;
    copy.approximated = approximated;
    change.accept(copy);
    copy.validate();
    return copy;
  }

  @Override
  public String toString() {
    return "basis "
        + basis
        + ", grid "
        + grid
        + ", degree "
        + degree
        + ", points "
        + points
        + ", nodes "
        + nodes
        + ", deviations "
        + deviations
        + ", width "
        + width
        + ", ranges "
        + ranges
        + ", approximated "
        + approximated;
  }

  private void validate() {
    require(degree >= 0 && degree <= 40, "The degree must be from 1 to 40", degree);
    require(points == 0 || points >= 2, "A grid needs at least 2 points per state", points);
    require(nodes >= 1, "A quadrature needs at least 1 node", nodes);
    require(
        deviations > 0 && Double.isFinite(deviations),
        "The number of standard deviations must be positive",
        deviations);
    require(width >= 0 && width < 1, "The width must be a share between 0 and 1", width);
  }

  private static void require(boolean holds, String rule, Number value) {
    if (!holds) {
      throw new RequestException(rule + ", not " + Text.number(value.doubleValue()) + ".");
    }
  }
}
