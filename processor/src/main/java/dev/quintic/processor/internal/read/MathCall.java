package dev.quintic.processor.internal.read;

import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import dev.quintic.processor.internal.read.Value.Real;
import dev.quintic.processor.internal.read.Value.Whole;
import dev.quintic.processor.internal.report.Message;
import dev.quintic.processor.internal.syntax.Syntax;
import dev.quintic.processor.internal.syntax.Type;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A call of a mathematical function. One of doubles that can be differentiated becomes a formula.
 * Any other method of {@link Math} is called, if its arguments are known or can take few values.
 */
record MathCall(Arithmetic arithmetic, Syntax call) {
  private static final Map<String, Class<?>> CLASSES =
      Map.of("int", int.class, "long", long.class, "float", float.class, "double", double.class);

  Value apply(List<Value> given) {
    String member = call.member();
    List<String> types =
        List.of(member.substring(member.indexOf('(') + 1, member.length() - 1).split(",", -1));
    if (!CLASSES.keySet().containsAll(types)) {
      throw unreadable();
    }
    List<Value> arguments = new ArrayList<>();
    for (Value argument : given) {
      arguments.add(arithmetic.widen(argument, type(types.get(arguments.size())), call));
    }
    return (types.stream().allMatch("double"::equals)
            ? formula(arguments)
            : Optional.<Value>empty())
        .or(() -> arithmetic.outcomes.apply(arguments, all -> run(types, all), this::formula, call))
        .orElseThrow(this::unreadable);
  }

  private static Type type(String name) {
    return Type.valueOf(name.toUpperCase(Locale.ROOT));
  }

  private Optional<Value> formula(List<Value> arguments) {
    Formula[] x = arguments.stream().map(a -> Formulas.of(a, call)).toArray(Formula[]::new);
    return switch (call.name()) {
      case "hypot" -> real(Op.SQRT, Formulas.apply(Op.ADD, square(x[0]), square(x[1])));
      case "fma" -> real(Op.ADD, Formulas.apply(Op.MULTIPLY, x[0], x[1]), x[2]);
      default ->
          Arrays.stream(Op.values())
              .filter(op -> op.symbol().equals(call.name()))
              .findFirst()
              .flatMap(op -> x.length == 3 ? normal(op, x) : real(op, x));
    };
  }

  /** The normal distribution or density with a mean and a standard deviation. */
  private static Optional<Value> normal(Op op, Formula[] x) {
    Formula standard = Formulas.apply(Op.DIVIDE, Formulas.apply(Op.SUBTRACT, x[0], x[1]), x[2]);
    return op == Op.NORMPDF
        ? real(Op.DIVIDE, Formulas.apply(op, standard), x[2])
        : real(op, standard);
  }

  private static Formula square(Formula x) {
    return Formulas.apply(Op.POWER, x, Formula.number(2));
  }

  private static Optional<Value> real(Op op, Formula... operands) {
    return Optional.of(new Real(Formulas.apply(op, operands)));
  }

  private Value run(List<String> types, List<Value> constants) {
    Object[] arguments = new Object[constants.size()];
    Arrays.setAll(arguments, i -> boxed(constants.get(i), type(types.get(i))));
    try {
      Method method =
          (call.owner().endsWith("StrictMath") ? StrictMath.class : Math.class)
              .getMethod(call.name(), types.stream().map(CLASSES::get).toArray(Class<?>[]::new));
      Number result = (Number) method.invoke(null, arguments);
      return result instanceof Double || result instanceof Float
          ? Value.of(result.doubleValue())
          : new Whole(result.longValue());
    } catch (InvocationTargetException e) {
      String failure = String.valueOf(e.getTargetException().getMessage());
      throw new Mistake(
          call, Message.UNSUPPORTED, "a call of " + call.name() + " that fails (" + failure + ")");
    } catch (ReflectiveOperationException e) {
      throw unreadable();
    }
  }

  private Object boxed(Value constant, Type type) {
    if (Primitives.convert(constant, type) instanceof Whole whole) {
      return type == Type.INT ? (Object) (int) whole.value() : (Object) whole.value();
    }
    double x = Formulas.of(constant, call).value();
    return type == Type.FLOAT ? (Object) (float) x : (Object) x;
  }

  private Mistake unreadable() {
    return new Mistake(call, Message.OPAQUE_CALL, call.name());
  }
}
