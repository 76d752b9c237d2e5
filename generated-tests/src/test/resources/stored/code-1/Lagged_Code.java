import dev.quintic.Transform;
import dev.quintic.internal.spi.Description;
import dev.quintic.internal.spi.ModelCode;
import dev.quintic.internal.spi.Routine;
import dev.quintic.internal.spi.Tables;
import java.lang.Double;
import java.lang.Override;
import java.lang.String;
import java.util.List;
import javax.annotation.processing.Generated;

/**
 * The description of the model, and the way to its routines. Generated from Lagged.
 */
@Generated("dev.quintic.processor.QuinticProcessor")
public class Lagged_Code implements ModelCode {
  /**
   * A hash of what the routines compute.
   */
  public static final String FINGERPRINT = "3408a01e20d561300115adab3d3210eb5b4bab0f03c3c48ce6ec074d2494ca57";

  private static final int[] STATIC_PATTERN = Tables.parse("0 0 1 0 1 1 ");

  /**
   * Called by the runtime.
   */
  public Lagged_Code() {
  }

  @Override
  public int version() {
    return 1;
  }

  @Override
  public Routine derivatives(double[] p, int order) {
    return new Lagged_Derivatives.Values(p, order);
  }

  @Override
  public int[] pattern(int order) {
    return Lagged_Derivatives.pattern(order);
  }

  @Override
  public Routine parameters(double[] p) {
    return new Lagged_Static.Parameters(p);
  }

  @Override
  public Routine staticResiduals(double[] p) {
    return new Lagged_Static.StaticResiduals(p);
  }

  @Override
  public Routine staticJacobian(double[] p) {
    return new Lagged_Static.StaticJacobian(p);
  }

  @Override
  public Routine auxiliaries(double[] p) {
    return new Lagged_Static.Auxiliaries(p);
  }

  @Override
  public Routine levels(double[] p) {
    return new Lagged_Static.Levels(p);
  }

  @Override
  public Routine transformed(double[] p) {
    return new Lagged_Static.Transformed(p);
  }

  @Override
  public int[] staticPattern() {
    return STATIC_PATTERN.clone();
  }

  @Override
  public Routine pathResiduals(double[] p) {
    return new Lagged_Path.PathResiduals(p);
  }

  @Override
  public Routine pathJacobian(double[] p) {
    return new Lagged_Path.PathJacobian(p);
  }

  @Override
  public Routine eulerResiduals(double[] p) {
    return new Lagged_Path.EulerResiduals(p);
  }

  @Override
  public Routine switches(double[] p) {
    return new Lagged_Path.Switches(p);
  }

  @Override
  public Routine series(double[] p) {
    return new Lagged_Path.Series(p);
  }

  @Override
  public Routine monomials(int order) {
    return switch (order) {
      case 1 -> Lagged_Kernels::order1;
      case 2 -> Lagged_Kernels::order2;
      default -> null;
    };
  }

  @Override
  public Routine prunedMonomials(int order) {
    return switch (order) {
      case 2 -> Lagged_Kernels::pruned2;
      default -> null;
    };
  }

  private static List<Description.VariableInfo> listVariables() {
    return List.of(
        new Description.VariableInfo(new Description.Symbol("z", "z", "", ""), Transform.LEVEL, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, new Description.Trend("", 1.0), "VARIABLE:0:0"),
        new Description.VariableInfo(new Description.Symbol("y", "y", "", ""), Transform.LEVEL, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, new Description.Trend("", 1.0), "VARIABLE:0:0"));
  }

  private static List<Description.ShockInfo> listShocks() {
    return List.of(
        new Description.ShockInfo(new Description.Symbol("e", "e", "", ""), 0.1));
  }

  private static List<Description.EquationInfo> listEquations() {
    return List.of(
        new Description.EquationInfo("law", true, "VARIABLE:0:0 NUMBER:0x1.0p-1 VARIABLE:0:-1 MULTIPLY:1:2 SHOCK:0:0 ADD:3:4 SUBTRACT:0:5", ""),
        new Description.EquationInfo("link", true, "VARIABLE:1:0 VARIABLE:0:-1 EXP:1 SUBTRACT:0:2", ""));
  }

  @Override
  public Description description() {
    return new Description(
        /* fingerprint= */ "3408a01e20d561300115adab3d3210eb5b4bab0f03c3c48ce6ec074d2494ca57",
        /* parameters= */ List.of(),
        /* exogenous= */ List.of(),
        listVariables(),
        listShocks(),
        /* series= */ List.of(),
        listEquations(),
        /* targets= */ List.of(),
        /* opaques= */ List.of(),
        /* processes= */ List.of(),
        /* laws= */ List.of(),
        /* order= */ 2,
        /* reach= */ 1,
        /* kinks= */ 0,
        /* slacks= */ 0);
  }
}
