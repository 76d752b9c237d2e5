import static dev.quintic.Quintic.*;
import static java.lang.Math.*;

import base.Level;
import dev.quintic.*;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

class Kinds {
  static class PackagePrivate extends Level {
    double local() { return 2; }
    double own() { return 20; }
    protected double level() { return hidden(); }
  }

  interface Weak { default double weight() { return 1; } default double of() { return weight(); } }
  interface Strong extends Weak { default double weight() { return 2 + Weak.super.weight(); } }
  interface Other extends Weak {}
  static class Diamond extends Level implements Other, Strong, Weak {
    protected double level() { return of(); }
  }

  abstract static class Weighted extends Level { public double weight() { return 5; } }
  static class ClassWins extends Weighted implements Strong {
    protected double level() { return of(); }
  }

  interface Rule<T> { double rate(T sector); default double twice(T s) { return 2 * rate(s); } }
  abstract static class Rated extends Level { public double rate(Integer s) { return s; } }
  static class InheritedGeneric extends Rated implements Rule<Integer> {
    protected double level() { return twice(4); }
  }

  abstract static class Spread extends Level {
    double first(double... all) { return all[0]; }
    protected double level() { return first(1, 2); }
  }
  @SuppressWarnings("all") static class ArrayForVarargs extends Spread {
    double first(double[] all) { return all[1]; }
  }

  static class RowAsOneArgument extends Level {
    static double count(double[]... rows) { return rows.length; }
    protected double level() { return count(new double[] {1, 2, 3}); }
  }

  static class Floats extends Level {
    protected double level() { float third = 1f / 3; return 1e8 * (third * 3.3f - 1.1); }
  }

  static class WideToFloat extends Level {
    protected double level() { float f = 16777217; return f - 16777210.0; }
  }

  static class Narrow extends Level {
    protected double level() { byte b = 127; b++; short s = 1; s *= 40000; return b + s; }
  }

  static class CastOutOfRange extends Level {
    protected double level() { long big = 5_000_000_000L; double x = 1e10; return (int) big + (double) (int) x; }
  }

  static class Longs extends Level {
    protected double level() { long a = 9007199254740993L, b = a - 1; return (a == b ? 1 : 2) + (max(a, b) - b); }
  }

  static class NegativeZero extends Level {
    protected double level() { int n = tax > 0 ? 0 : 1; return atan(1.0 / (n * -1)); }
  }

  static class AbsOfLeast extends Level {
    protected double level() { return abs(Integer.MIN_VALUE); }
  }

  static class DivisionInAssignment extends Level {
    protected double level() { int n = 7; n /= 2; int m = max(tax > 0 ? 7 : 1, 2) / 2; return n + m; }
  }

  static class EqualArrays extends Level {
    protected double level() {
      double[] a = {1}, b = {1};
      double[][] both = {a, b};
      b[0] = tax > 0 ? 2 : 3;
      for (double[] row : both) { if (tax < 0) { continue; } row[0] += 1; }
      return a[0] + 10 * b[0];
    }
  }

  static class StoreAfterReturnInLoop extends Level {
    int fill(int[] v) { for (int i = 0; i < 3; i++) { if (tax > 2 - i) { return i; } v[i] = 5; } return -1; }
    protected double level() { int[] v = new int[3]; return fill(v) + v[0] + v[1] + v[2] + 0.5; }
  }

  static class Labels extends Level {
    protected double level() {
      double sum = 0;
      outer: for (int i = 0; i < 4; i++) {
        int j = 0;
        do { if (j > i) { continue outer; } if (sum > 4 * tax) { break outer; } sum += j; } while (++j < 4);
      }
      return sum;
    }
  }

  static class StaticBlock extends Level {
    static final double[] SHARES = new double[3];
    static { for (int i = 0; i < 3; i++) { SHARES[i] = i + 1; } }
    protected double level() { return sum(3, i -> SHARES[i]); }
  }

  static class ReadBetweenChanges extends Level {
    final double[] w = {1};
    final double before = w[0];
    { double[] alias = w; alias[0] = 2; }
    final double[] same = w;
    final double between = w[0];
    ReadBetweenChanges() { same[0] = 3; }
    protected double level() { return before + 10 * between + 100 * w[0]; }
  }

  static class ChangedByAChild extends ReadBetweenChanges {
    ChangedByAChild() { w[0] *= 2; }
  }

  static class OnlyRead extends Level {
    final double[] w = {1, 3};
    final double total = java.util.Arrays.stream(w).sum();
    OnlyRead() { y = dot(w, w); }
    static double dot(double[] a, double[] b) { return sum(2, i -> a[i] * b[i]); }
    protected double level() { return dot(w, w); }
  }

  enum Kind { GOODS, SERVICES }
  static class ReadAtRest extends Level {
    static final Kind[] KINDS = {Kind.SERVICES, Kind.GOODS};
    static final double[][] DEFAULTS = {{1, 2}}, FLOWS = {{3}, {4}};
    final IntToDoubleFunction flow = i -> FLOWS[i][0];
    @Parameter double[][] w = DEFAULTS;
    @SteadyState(guess = true) void rest() {
      double[] own = IntStream.range(0, 2).mapToDouble(i -> { double[] row = FLOWS[i]; return row[0]; }).toArray();
      for (Kind kind : KINDS) { own[kind.ordinal()] += flow.applyAsDouble(0); }
      w[0][1] = own[0];
    }
    protected double level() {
      var total = w[0][0];
      for (Kind kind : KINDS) { total += switch (kind) { case GOODS -> sum(2, flow); case SERVICES -> 0.5; }; }
      return total;
    }
  }

  static class Flags extends Level {
    final boolean[] open = new boolean[2];
    final int count = max(1, open.length);
    static float third(long i) { return i / 3f; }
    protected double level() {
      int taxed = 0;
      for (int i = 0; i < 40; i++) { if (tax > 0.1 * i - 0.05 && !open[i % count]) { taxed++; } }
      return taxed + sum(2, Flags::third) + switch (tax > 0 ? 'a' : 'b') { case 'a' -> 100; default -> 200; };
    }
  }
}
