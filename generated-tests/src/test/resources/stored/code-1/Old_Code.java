import dev.quintic.Transform;
import dev.quintic.internal.spi.Description;
import dev.quintic.internal.spi.ModelCode;
import dev.quintic.internal.spi.Routine;
import dev.quintic.internal.spi.Tables;
import java.lang.Double;
import java.lang.Integer;
import java.lang.Override;
import java.lang.String;
import java.util.List;
import javax.annotation.processing.Generated;

/**
 * The description of the model, and the way to its routines. Generated from Old.
 */
@Generated("dev.quintic.processor.QuinticProcessor")
public class Old_Code implements ModelCode {
  /**
   * A hash of what the routines compute.
   */
  public static final String FINGERPRINT = "8cf132a8e949abaf7120de53e6432af425ab0b9742a3dcf6230dba18a3fe45cf";

  private static final int[] STATIC_PATTERN = Tables.parse("0 0 0 1 0 2 1 0 1 1 1 2 2 2 ");

  /**
   * Called by the runtime.
   */
  public Old_Code() {
  }

  @Override
  public int version() {
    return 1;
  }

  @Override
  public Routine derivatives(double[] p, int order) {
    return new Old_Derivatives.Values(p, order);
  }

  @Override
  public int[] pattern(int order) {
    return Old_Derivatives.pattern(order);
  }

  @Override
  public Routine parameters(double[] p) {
    return new Old_Static.Parameters(p);
  }

  @Override
  public Routine staticResiduals(double[] p) {
    return new Old_Static.StaticResiduals(p);
  }

  @Override
  public Routine staticJacobian(double[] p) {
    return new Old_Static.StaticJacobian(p);
  }

  @Override
  public Routine auxiliaries(double[] p) {
    return new Old_Static.Auxiliaries(p);
  }

  @Override
  public Routine levels(double[] p) {
    return new Old_Static.Levels(p);
  }

  @Override
  public Routine transformed(double[] p) {
    return new Old_Static.Transformed(p);
  }

  @Override
  public int[] staticPattern() {
    return STATIC_PATTERN.clone();
  }

  @Override
  public Routine pathResiduals(double[] p) {
    return new Old_Path.PathResiduals(p);
  }

  @Override
  public Routine pathJacobian(double[] p) {
    return new Old_Path.PathJacobian(p);
  }

  @Override
  public Routine eulerResiduals(double[] p) {
    return new Old_Path.EulerResiduals(p);
  }

  @Override
  public Routine switches(double[] p) {
    return new Old_Path.Switches(p);
  }

  @Override
  public Routine series(double[] p) {
    return new Old_Path.Series(p);
  }

  @Override
  public Routine monomials(int order) {
    return switch (order) {
      case 1 -> Old_Kernels::order1;
      case 2 -> Old_Kernels::order2;
      default -> null;
    };
  }

  @Override
  public Routine prunedMonomials(int order) {
    return switch (order) {
      case 2 -> Old_Kernels::pruned2;
      default -> null;
    };
  }

  private static List<Description.ParameterInfo> listParameters() {
    return List.of(
        new Description.ParameterInfo(new Description.Symbol("alpha", "alpha", "", ""), Description.Source.GIVEN),
        new Description.ParameterInfo(new Description.Symbol("rate", "rate", "", ""), Description.Source.GIVEN),
        new Description.ParameterInfo(new Description.Symbol("beta", "beta", "", ""), Description.Source.FORMULA));
  }

  private static List<Description.VariableInfo> listVariables() {
    return List.of(
        new Description.VariableInfo(new Description.Symbol("c", "c", "", ""), Transform.LOG, 0.0, Double.POSITIVE_INFINITY, new Description.Trend("", 1.0), "VARIABLE:0:0 EXP:0"),
        new Description.VariableInfo(new Description.Symbol("k", "k", "", ""), Transform.LOG, 0.0, Double.POSITIVE_INFINITY, new Description.Trend("", 1.0), "VARIABLE:0:0 EXP:0"),
        new Description.VariableInfo(new Description.Symbol("z", "z", "", ""), Transform.LEVEL, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, new Description.Trend("", 1.0), "VARIABLE:0:0"));
  }

  private static List<Description.ShockInfo> listShocks() {
    return List.of(
        new Description.ShockInfo(new Description.Symbol("e", "e", "", ""), 0.1));
  }

  private static List<Description.SeriesInfo> listSeries() {
    return List.of(
        new Description.SeriesInfo(new Description.Symbol("saving", "saving", "", ""), new Description.Trend("", 1.0), 1, "VARIABLE:1:0 NUMBER:0x1.0p0 VARIABLE:2:0 EXP:2 MULTIPLY:1:3 VARIABLE:1:-1 PARAMETER:0:0 POWER:5:6 MULTIPLY:4:7 DIVIDE:0:8"));
  }

  private static List<Description.EquationInfo> listEquations() {
    return List.of(
        new Description.EquationInfo("euler", true, "NUMBER:0x1.0p0 VARIABLE:0:0 DIVIDE:0:1 PARAMETER:2:0 PARAMETER:0:0 NUMBER:0x1.0p0 VARIABLE:2:1 EXP:6 MULTIPLY:5:7 VARIABLE:1:0 POWER:9:4 MULTIPLY:8:10 MULTIPLY:4:11 VARIABLE:1:0 DIVIDE:12:13 VARIABLE:0:1 DIVIDE:14:15 MULTIPLY:3:16 SUBTRACT:2:17", ""),
        new Description.EquationInfo("capital", true, "VARIABLE:1:0 NUMBER:0x1.0p0 VARIABLE:2:0 EXP:2 MULTIPLY:1:3 VARIABLE:1:-1 PARAMETER:0:0 POWER:5:6 MULTIPLY:4:7 VARIABLE:0:0 SUBTRACT:8:9 SUBTRACT:0:10", ""),
        new Description.EquationInfo("law", true, "VARIABLE:2:0 NUMBER:0x1.0p-1 VARIABLE:2:-1 MULTIPLY:1:2 SHOCK:0:0 ADD:3:4 SUBTRACT:0:5", ""));
  }

  private static List<Integer> listProcesses() {
    return List.of(
        2);
  }

  private static List<Integer> listLaws() {
    return List.of(
        2);
  }

  @Override
  public Description description() {
    return new Description(
        /* fingerprint= */ "8cf132a8e949abaf7120de53e6432af425ab0b9742a3dcf6230dba18a3fe45cf",
        listParameters(),
        /* exogenous= */ List.of(),
        listVariables(),
        listShocks(),
        listSeries(),
        listEquations(),
        /* targets= */ List.of(),
        /* opaques= */ List.of(),
        listProcesses(),
        listLaws(),
        /* order= */ 2,
        /* reach= */ 1,
        /* kinks= */ 0,
        /* slacks= */ 0);
  }
}
