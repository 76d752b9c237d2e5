package dev.quintic.tests.reading;

import dev.quintic.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * Writes random helper methods that compile and never throw. They mix every primitive type, alias
 * arrays, have side effects inside expressions, and jump under conditions on the model's symbols.
 */
final class RandomJava {
  /** What the methods need in their class. */
  static final String HELPERS =
      """
      @Parameter double p = 0.3, q = -0.6;
      @Variable double x;
      @Equation double only() { return eq(x, p + q); }
      static int pick(int a) { return 1; }
      static int pick(char a) { return 2; }
      static int pick(long a) { return 3; }
      static int pick(float a) { return 4; }
      static int pick(double a) { return 5; }
      static float narrow(float a) { return a; }
      static long total(long... all) { long s = 0; for (long a : all) { s += a; } return s; }
      static <T> T same(T a) { return a; }
      static int bump(int[] v) { return v[0]++; }
      int put(int[] v, int a) { if (p > q) { return v[1]; } v[1] = a; return 7; }
      """
          .replace('\n', ' ');

  private static final String LOCALS =
      "byte b = 100; short s = -300; char c = 'a'; int i = 7, j = 50000; long l = 3000000000L;"
          + " float f = 0.1f; double g = 2.5, d = x; boolean t = false; Integer boxed = 9;"
          + " int[] n = m;";
  private static final List<String> WHOLES = List.of("b", "s", "c", "i", "j", "l", "m[0]", "n[1]");
  private static final List<String> RESULTS =
      List.of("b", "s", "c", "i", "j", "l", "f", "g", "d", "t ? 1 : 0", "boxed", "n[0]", "n[1]");

  private final SplittableRandom random;
  private final List<String> loops = new ArrayList<>();
  private int names;

  RandomJava(long seed) {
    random = new SplittableRandom(seed);
  }

  /** One line with a series of this name, which returns all that its statements leave behind. */
  String series(String name) {
    return Text.format(
        "@Series double[] %1$s() { int[] m = {3, -4}; double[] w = {p, 1}; double[] out = new"
            + " double[%2$d]; out[0] = %1$s(m, w, out); out[1] = m[0]; out[2] = m[1]; out[3] ="
            + " w[0]; out[4] = w[1]; return out; } double %1$s(int[] m, double[] w, double[] out) {"
            + " %3$s %4$s int at = 5; for (double v : new double[] {%5$s}) { out[at++] = v; }"
            + " return 0; }",
        name, 5 + RESULTS.size(), LOCALS, statements(4, 2), String.join(", ", RESULTS));
  }

  private String statements(int count, int depth) {
    StringBuilder text = new StringBuilder();
    for (int k = 1 + random.nextInt(count); k > 0; k--) {
      text.append(depth > 0 && random.nextInt(5) < 2 ? compound(depth - 1) : simple()).append(' ');
    }
    return text.toString();
  }

  private String simple() {
    return one(
        () -> of(WHOLES) + of(" += ", " -= ", " *= ") + number(2) + ";",
        () -> of(WHOLES) + of(" <<= ", " >>= ", " >>>= ", " &= ", " |= ") + whole(1) + ";",
        () -> of(WHOLES) + of(" /= ", " %= ") + divisor() + ";",
        () -> of("i", "j", "boxed", "m[1]", "n[0]") + " = (int) +" + number(3) + ";",
        () -> of("l = (long) +", "f = (float) +", "g = ", "f += ", "f *= ") + number(2) + ";",
        () -> of("d", "w[0]", "w[1]") + of(" = ", " += ", " *= ") + smooth(2) + ";",
        () -> "t" + of(" = ", " &= ", " |= ", " ^= ") + condition(2) + ";",
        () -> of("n = m;", "m[0]++;", "boxed++;", "f--;", "n = new int[] {n[1], i};"),
        () -> "if (" + condition(1) + ") { " + jump() + " }");
  }

  private String jump() {
    return loops.isEmpty() || random.nextInt(4) == 0
        ? "return " + of(smooth(1), whole(1)) + ";"
        : of("break", "continue") + of("", " " + of(loops)) + ";";
  }

  private String compound(int depth) {
    String name = "k" + ++names;
    Supplier<String> block = () -> "{ " + statements(2, depth) + "}";
    Supplier<String> body =
        () -> {
          loops.add(name);
          String text = "{ i += " + name + "; " + statements(2, depth) + "}";
          loops.remove(name);
          return text;
        };
    return one(
        () -> "if (" + condition(2) + ") " + block.get(),
        () -> "if (" + condition(2) + ") " + block.get() + " else " + block.get(),
        () -> Text.format("%s: for (int %1$s = 0; %1$s < 2; %1$s++) %s", name, body.get()),
        () -> Text.format("%s: for (int %1$s : new int[] {2, 1}) %s", name, body.get()),
        () -> Text.format("int %s = 0; %1$s: do %s while (++%1$s < 2);", name, body.get()),
        () ->
            Text.format(
                "switch (%s) { case 0: %s default: %s break; case 1: case -1: %s }",
                selector(), block.get(), block.get(), block.get()),
        () ->
            Text.format(
                "switch (%s) { case 0, 2 -> %s case 1 -> %s }",
                selector(), block.get(), block.get()));
  }

  private String selector() {
    return "(int) +" + whole(1) + " % 3";
  }

  /** An expression of any integral type. */
  private String whole(int depth) {
    if (depth == 0) {
      return of(of(WHOLES), of(WHOLES), of("1", "2", "(-3)", "33", "'z'", "46341", "5L", "boxed"));
    }
    Supplier<String> a = () -> whole(depth - 1);
    return "("
        + one(
            a,
            () ->
                a.get() + of(" + ", " - ", " * ", " & ", " | ", " << ", " >> ", " >>> ") + a.get(),
            () -> of("(int) (", "(long) (") + a.get() + of(" / ", " % ") + divisor() + ")",
            () ->
                of("(byte) +", "(short) +", "(char) +", "(int) +", "(long) +") + number(depth - 1),
            () -> of("-", "~", "+") + a.get(),
            () -> of(of(WHOLES) + of("++", "--"), of("++", "--") + of(WHOLES)),
            () -> of(WHOLES) + " += " + a.get(),
            () -> condition(depth - 1) + " ? " + a.get() + " : " + a.get(),
            () -> of("max(", "min(", "total(") + a.get() + ", " + a.get() + ")",
            () -> of("floorMod(", "floorDiv(") + a.get() + ", " + divisor() + ")",
            () ->
                of("abs(" + a.get(), "same(" + a.get(), "put(n, (int) +" + a.get(), "bump(m") + ")",
            () -> of("pick(", "round(") + number(depth - 1) + ")",
            () -> choice(a))
        + ")";
  }

  private String divisor() {
    return "(" + whole(0) + " | 1)";
  }

  private String choice(Supplier<String> value) {
    return Text.format(
        "(int) switch ((int) +%s %% 3) { case 0 -> %s; case 1, -1 -> { j++; if (%s) { yield 4; }"
            + " yield +%s; } default -> 6; }",
        value.get(), value.get(), condition(0), value.get());
  }

  /** An expression of any numeric type, which can take only some values. */
  private String number(int depth) {
    if (depth == 0) {
      return of(whole(0), "f", "g", "0.7f", "1e10", "(-2.5)", "16777217");
    }
    Supplier<String> a = () -> number(depth - 1);
    return "("
        + one(
            () -> whole(depth),
            () -> whole(depth),
            () -> a.get() + of(" + ", " - ", " * ") + a.get(),
            () -> a.get() + of(" / ", " % ") + of("3f", "0.7", "(-1.5f)"),
            () -> of("(float) +", "(double) +", "-") + a.get(),
            () -> condition(depth - 1) + " ? " + a.get() + " : " + a.get(),
            () -> of("floor(", "narrow((float) +", "abs(", "signum(", "rint(") + a.get() + ")",
            () -> "max(" + a.get() + ", " + a.get() + ")")
        + ")";
  }

  /** A double that moves with the model's symbols. */
  private String smooth(int depth) {
    if (depth == 0) {
      return of("x", "p", "q", "d", "w[0]", "w[1]", "0.4");
    }
    Supplier<String> a = () -> smooth(depth - 1);
    return "("
        + one(
            () -> a.get() + of(" + ", " * ") + a.get(),
            () -> a.get() + " * " + number(1),
            () -> condition(depth - 1) + " ? " + a.get() + " : " + of(a.get(), number(0)),
            () -> of("atan(", "abs(", "lag(") + a.get() + ")",
            () -> "sum(2, z -> w[z] * (z + m[0]))")
        + ")";
  }

  private String condition(int depth) {
    Supplier<String> compared =
        () -> number(depth) + of(" < ", " <= ", " > ", " >= ") + number(Math.max(0, depth - 1));
    Supplier<String> onSymbols =
        () -> of("p", "q", "x") + of(" < ", " > ") + of("0", "0.5", "w[0]");
    return "("
        + (depth == 0
            ? one(() -> "t", compared, onSymbols)
            : one(
                compared,
                onSymbols,
                () -> "+" + whole(depth - 1) + of(" == ", " != ") + number(depth - 1),
                () -> "!" + condition(depth - 1),
                () ->
                    condition(depth - 1)
                        + of(" && ", " || ", " & ", " | ", " ^ ", " == ")
                        + condition(depth - 1)))
        + ")";
  }

  @SafeVarargs
  private String one(Supplier<String>... forms) {
    return forms[random.nextInt(forms.length)].get();
  }

  private String of(String... texts) {
    return of(List.of(texts));
  }

  private String of(List<String> texts) {
    return texts.get(random.nextInt(texts.size()));
  }
}
