package dev.quintic.internal.spi;

import dev.quintic.ModelException;
import dev.quintic.internal.Text;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.Arrays;

/**
 * A user's static method, with first and second derivatives by Richardson extrapolation of central
 * differences. It holds its arguments, so use one per thread.
 */
public final class OpaqueFunction {
  private static final int LEVELS = 12;
  private static final double SHRINK = 2;

  private final MethodHandle handle;
  private final double[] arguments;
  private final double[] tableau = new double[LEVELS];

  /** Finds the method through the class loader of {@code neighbour}. */
  public OpaqueFunction(Class<?> neighbour, String owner, String name, int arity) {
    arguments = new double[arity];
    Class<?>[] types = new Class<?>[arity];
    Arrays.fill(types, double.class);
    try {
      Method method =
          Class.forName(owner, true, neighbour.getClassLoader()).getDeclaredMethod(name, types);
      method.setAccessible(true);
      handle =
          MethodHandles.lookup()
              .unreflect(method)
              .asSpreader(double[].class, arity)
              .asType(MethodType.methodType(double.class, double[].class));
    } catch (ReflectiveOperationException e) {
      throw new ModelException(
          Text.format("The opaque function %s.%s is gone. Build the model again.", owner, name));
    }
  }

  /** Sets one argument. */
  public OpaqueFunction with(int position, double value) {
    arguments[position] = value;
    return this;
  }

  /** The value at the arguments. A function that throws has no value there, which is NaN. */
  public double value() {
    try {
      return (double) handle.invokeExact(arguments);
    } catch (Error e) {
      throw e;
    } catch (Throwable e) {
      return Double.NaN;
    }
  }

  /** The derivative by argument i, and again by argument j unless j is negative. */
  public double derivative(int i, int j) {
    double best = Double.NaN;
    double bestError = Double.POSITIVE_INFINITY;
    double step = 0.05;
    int filled = 0;
    for (int attempt = 0; attempt < 4 * LEVELS && filled < LEVELS; attempt++, step /= SHRINK) {
      double estimate = j < 0 ? slope(i, step) : curvature(i, j, step);
      if (!Double.isFinite(estimate)) {
        filled = 0; // The step left the function's domain: start again with a shorter one.
        continue;
      }
      // The error is a series in step^2, and each column removes one more term.
      double factor = 1;
      for (int column = 0; column < filled; column++) {
        factor *= SHRINK * SHRINK;
        double coarser = tableau[column];
        tableau[column] = estimate;
        estimate += (estimate - coarser) / (factor - 1);
        double error = Math.abs(estimate - coarser);
        if (error < bestError) {
          bestError = error;
          best = estimate;
        }
      }
      tableau[filled++] = estimate;
      if (bestError <= 1e-11 * Math.abs(best)) {
        break;
      }
    }
    return best;
  }

  private double slope(int i, double step) {
    double x = arguments[i];
    double h = length(x, step);
    double difference = with(i, x + h).value() - with(i, x - h).value();
    arguments[i] = x;
    return difference / (2 * h);
  }

  private double curvature(int i, int j, double step) {
    double x = arguments[j];
    double h = length(x, step);
    double result;
    if (i == j) {
      result = (-2 * value() + with(j, x + h).value() + with(j, x - h).value()) / (h * h);
    } else {
      result = (with(j, x + h).slope(i, step) - with(j, x - h).slope(i, step)) / (2 * h);
    }
    arguments[j] = x;
    return result;
  }

  private static double length(double x, double step) {
    return step * Math.max(Math.abs(x), 0.1);
  }
}
