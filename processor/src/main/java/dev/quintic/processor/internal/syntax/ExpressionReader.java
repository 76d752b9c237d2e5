package dev.quintic.processor.internal.syntax;

import com.sun.source.tree.*;
import com.sun.source.util.TreePath;
import dev.quintic.processor.internal.syntax.Syntax.Kind;
import java.util.List;
import javax.lang.model.element.ElementKind;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Reads expressions. */
record ExpressionReader(TreeReader in) {
  Syntax read(TreePath path) {
    Tree tree = path.getLeaf();
    if (tree instanceof ParenthesizedTree brackets) {
      return in.read(path, brackets.getExpression());
    } else if (tree instanceof BinaryTree binary) {
      return binary(path, binary);
    } else if (tree instanceof UnaryTree unary) {
      return unary(path, in.read(path, unary.getExpression()));
    } else if (tree instanceof ConditionalExpressionTree choice) {
      return of(
          path,
          Kind.CONDITIONAL,
          "",
          choice.getCondition(),
          choice.getTrueExpression(),
          choice.getFalseExpression());
    } else if (tree instanceof SwitchExpressionTree choice) {
      return new StatementReader(in)
          .select(path, Kind.SWITCH_VALUE, choice.getExpression(), choice.getCases());
    } else if (tree instanceof AssignmentTree assignment) {
      return of(path, Kind.ASSIGN, "", assignment.getVariable(), assignment.getExpression());
    } else if (tree instanceof CompoundAssignmentTree assignment) {
      String operator = tree.getKind().name().replace("_ASSIGNMENT", "");
      return of(path, Kind.ASSIGN, operator, assignment.getVariable(), assignment.getExpression());
    } else if (tree instanceof TypeCastTree cast && in.typeOf(path).getKind().isPrimitive()) {
      return of(path, Kind.CAST, "", cast.getExpression());
    } else if (tree instanceof ArrayAccessTree access) {
      return of(path, Kind.INDEX, "", access.getExpression(), access.getIndex());
    } else if (tree instanceof NewArrayTree array) {
      return array(path, array);
    } else if (tree instanceof LambdaExpressionTree lambda) {
      Syntax body = in.read(path, lambda.getBody());
      return in.node(
          path,
          Kind.FUNCTION,
          TreeReader.names(lambda.getParameters()),
          lambda.getBody() instanceof BlockTree ? body : in.node(path, Kind.RETURN, "", body));
    }
    return new NameReader(in).read(path);
  }

  private Syntax of(TreePath path, Kind kind, String text, Tree... children) {
    return in.node(path, kind, text, in.read(path, List.of(children)));
  }

  private Syntax binary(TreePath path, BinaryTree tree) {
    String operator = tree.getKind().name();
    Tree left = tree.getLeftOperand();
    Tree right = tree.getRightOperand();
    return operator.endsWith("EQUAL_TO")
            && hasIdentity(in.typeOf(path, left))
            && hasIdentity(in.typeOf(path, right))
        ? of(path, Kind.UNSUPPORTED, "== or != between objects such as Integer", left, right)
        : of(path, Kind.OPERATOR, operator, left, right);
  }

  /** Whether two equal values of a type may still be different objects. */
  private boolean hasIdentity(TypeMirror type) {
    if (type.getKind().isPrimitive() || type.getKind() == TypeKind.ERROR) {
      return false;
    }
    return !(in.types().erasure(type) instanceof DeclaredType declared
        && (declared.asElement().getKind() == ElementKind.ENUM
            || declared.toString().equals("java.lang.Enum")));
  }

  private Syntax unary(TreePath path, Syntax operand) {
    String operator = path.getLeaf().getKind().name();
    if (!operator.endsWith("CREMENT")) {
      return in.node(path, Kind.OPERATOR, operator, operand);
    }
    return in.node(
        path,
        operator.startsWith("POST") ? Kind.ASSIGN_AFTER : Kind.ASSIGN,
        operator.endsWith("INCREMENT") ? "PLUS" : "MINUS",
        operand,
        new Syntax(Kind.INTEGER, "1", Type.INT, List.of(), path));
  }

  private Syntax array(TreePath path, NewArrayTree tree) {
    TypeMirror element = in.typeOf(path);
    for (int depth = Math.max(1, tree.getDimensions().size()); depth > 0; depth--) {
      element = element instanceof ArrayType array ? array.getComponentType() : element;
    }
    if (tree.getInitializers() != null) {
      return in.node(
          path, Kind.ARRAY, Type.of(element).name(), in.read(path, tree.getInitializers()));
    }
    Type made = element.getKind().isPrimitive() ? Type.of(element) : Type.OTHER;
    return in.node(path, Kind.NEW_ARRAY, made.name(), in.read(path, tree.getDimensions()));
  }
}
