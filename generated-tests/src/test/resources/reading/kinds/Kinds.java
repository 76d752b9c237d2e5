import static dev.quintic.Quintic.*;
import static java.lang.Math.*;

import base.Level;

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
}
