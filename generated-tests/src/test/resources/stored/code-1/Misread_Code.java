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
 * The description of the model, and the way to its routines. Generated from Misread.
 */
@Generated("dev.quintic.processor.QuinticProcessor")
public class Misread_Code implements ModelCode {
  /**
   * A hash of what the routines compute.
   */
  public static final String FINGERPRINT = "064787841c9318bc1b6411890059c62ca44063aaada06d815106ce199d9ddf2c";

  private static final int[] STATIC_PATTERN = Tables.parse("0 0 ");

  /**
   * Called by the runtime.
   */
  public Misread_Code() {
  }

  @Override
  public int version() {
    return 1;
  }

  @Override
  public Routine derivatives(double[] p, int order) {
    return new Misread_Derivatives.Values(p, order);
  }

  @Override
  public int[] pattern(int order) {
    return Misread_Derivatives.pattern(order);
  }

  @Override
  public Routine parameters(double[] p) {
    return new Misread_Static.Parameters(p);
  }

  @Override
  public Routine staticResiduals(double[] p) {
    return new Misread_Static.StaticResiduals(p);
  }

  @Override
  public Routine staticJacobian(double[] p) {
    return new Misread_Static.StaticJacobian(p);
  }

  @Override
  public Routine auxiliaries(double[] p) {
    return new Misread_Static.Auxiliaries(p);
  }

  @Override
  public Routine levels(double[] p) {
    return new Misread_Static.Levels(p);
  }

  @Override
  public Routine transformed(double[] p) {
    return new Misread_Static.Transformed(p);
  }

  @Override
  public int[] staticPattern() {
    return STATIC_PATTERN.clone();
  }

  @Override
  public Routine pathResiduals(double[] p) {
    return new Misread_Path.PathResiduals(p);
  }

  @Override
  public Routine pathJacobian(double[] p) {
    return new Misread_Path.PathJacobian(p);
  }

  @Override
  public Routine eulerResiduals(double[] p) {
    return new Misread_Path.EulerResiduals(p);
  }

  @Override
  public Routine switches(double[] p) {
    return new Misread_Path.Switches(p);
  }

  @Override
  public Routine series(double[] p) {
    return new Misread_Path.Series(p);
  }

  @Override
  public Routine monomials(int order) {
    return null;
  }

  @Override
  public Routine prunedMonomials(int order) {
    return null;
  }

  private static List<Description.VariableInfo> listVariables() {
    return List.of(
        new Description.VariableInfo(new Description.Symbol("y", "y", "", ""), Transform.LEVEL, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, new Description.Trend("", 1.0), "VARIABLE:0:0"));
  }

  private static List<Description.EquationInfo> listEquations() {
    return List.of(
        new Description.EquationInfo("law", true, "VARIABLE:0:0 NUMBER:0x1.4p1 SUBTRACT:0:1", ""));
  }

  @Override
  public Description description() {
    return new Description(
        /* fingerprint= */ "064787841c9318bc1b6411890059c62ca44063aaada06d815106ce199d9ddf2c",
        /* parameters= */ List.of(),
        /* exogenous= */ List.of(),
        listVariables(),
        /* shocks= */ List.of(),
        /* series= */ List.of(),
        listEquations(),
        /* targets= */ List.of(),
        /* opaques= */ List.of(),
        /* processes= */ List.of(),
        /* laws= */ List.of(),
        /* order= */ 1,
        /* reach= */ 1,
        /* kinks= */ 0,
        /* slacks= */ 0);
  }
}
