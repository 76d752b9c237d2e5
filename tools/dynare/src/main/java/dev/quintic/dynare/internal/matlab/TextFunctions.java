package dev.quintic.dynare.internal.matlab;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** MATLAB's functions of text and of lists of names, with which files look up a parameter. */
final class TextFunctions {
  private TextFunctions() {}

  /** Returns the result, or null for a function or a form of call that is not known. */
  static @Nullable Value call(String name, List<Value> x) {
    return switch (name + "/" + x.size()) {
      case "strcmp/2" -> compare(x.get(0), x.get(1));
      case "strmatch/2" -> Builtins.find(matches(x.get(1), s -> s.startsWith(x.get(0).string())));
      case "strmatch/3" -> Builtins.find(matches(x.get(1), x.get(0).string()::equals));
      case "deblank/1" -> new Value.Chars(x.get(0).string().stripTrailing());
      case "strtrim/1" -> new Value.Chars(x.get(0).string().strip());
      case "char/1" -> x.get(0) instanceof Value.Chars ? x.get(0) : null;
      case "cellstr/1" -> x.get(0) instanceof Value.Cells ? x.get(0) : null;
      case "num2str/1", "int2str/1" -> whole(x.get(0).scalar());
      case "length/1", "numel/1" ->
          x.get(0) instanceof Matrix ? null : Matrix.of(Evaluator.count(x.get(0)));
      case "isempty/1" -> Matrix.of(Evaluator.count(x.get(0)) == 0);
      case "size/2" ->
          x.get(0) instanceof Value.Cells list
              ? Matrix.of(x.get(1).scalar() == (list.column() ? 1 : 2) ? list.items().size() : 1)
              : null;
      default -> name.equals("sprintf") && !x.isEmpty() ? format(x) : null;
    };
  }

  private static Value.@Nullable Chars whole(double number) {
    return number % 1 == 0 && Math.abs(number) < 1e15
        ? new Value.Chars(Long.toString((long) number))
        : null;
  }

  private static Matrix compare(Value a, Value b) {
    return a instanceof Value.Cells
        ? matches(a, b.string()::equals)
        : matches(b, a.string()::equals);
  }

  private static Matrix matches(Value names, Predicate<String> test) {
    if (!(names instanceof Value.Cells list)) {
      return Matrix.of(test.test(names.string()));
    }
    Matrix column =
        Matrix.build(list.items().size(), 1, i -> test.test(list.items().get(i).string()) ? 1 : 0);
    return (list.column() ? column : column.transpose()).asLogical(true);
  }

  /** Knows %s, and %d of a whole number, which is what building a name takes. */
  private static @Nullable Value format(List<Value> x) {
    String[] pieces = x.get(0).string().split("%", -1);
    if (pieces.length != x.size() || x.get(0).string().contains("\\")) {
      return null;
    }
    StringBuilder text = new StringBuilder(pieces[0]);
    for (int i = 1; i < pieces.length; i++) {
      Value piece = pieces[i].matches("(?s)[diu].*") ? whole(x.get(i).scalar()) : null;
      piece = pieces[i].startsWith("s") ? x.get(i) : piece;
      if (piece == null) {
        return null;
      }
      text.append(piece.string()).append(pieces[i].substring(1));
    }
    return new Value.Chars(text.toString());
  }
}
