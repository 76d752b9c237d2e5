package dev.quintic.processor.internal.check;

import com.sun.source.tree.*;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import dev.quintic.processor.internal.report.Diagnostics;
import dev.quintic.processor.internal.report.Message;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Finds divisions of whole numbers whose result goes on to be used as a real number. */
final class IntegerDivision extends TreePathScanner<@Nullable Void, @Nullable Void> {
  private final Trees trees;
  private final Diagnostics diagnostics;

  IntegerDivision(Trees trees, Diagnostics diagnostics) {
    this.trees = trees;
    this.diagnostics = diagnostics;
  }

  @Override
  public @Nullable Void visitBinary(BinaryTree tree, @Nullable Void unused) {
    boolean exact =
        tree.getLeftOperand() instanceof LiteralTree a
            && a.getValue() instanceof Integer top
            && tree.getRightOperand() instanceof LiteralTree b
            && b.getValue() instanceof Integer bottom
            && bottom != 0
            && top % bottom == 0;
    if (tree.getKind() == Tree.Kind.DIVIDE
        && isWhole(getCurrentPath())
        && !exact
        && becomesReal(getCurrentPath())) {
      diagnostics.error(getCurrentPath(), Message.INTEGER_DIVISION.text(tree));
    }
    return super.visitBinary(tree, null);
  }

  private boolean becomesReal(TreePath path) {
    TreePath parent = path.getParentPath();
    Tree user = parent.getLeaf();
    if (user instanceof BinaryTree binary) {
      return isWhole(parent)
          ? becomesReal(parent)
          : isReal(new TreePath(parent, binary.getLeftOperand()))
              || isReal(new TreePath(parent, binary.getRightOperand()));
    } else if (user instanceof ParenthesizedTree
        || user instanceof UnaryTree
        || user instanceof ConditionalExpressionTree) {
      return isReal(parent) || becomesReal(parent);
    } else if (user instanceof MethodInvocationTree call) {
      return isRealArgument(
          new TreePath(parent, call.getMethodSelect()),
          call.getArguments().indexOf(path.getLeaf()));
    } else if (user instanceof NewClassTree creation) {
      return isRealArgument(parent, creation.getArguments().indexOf(path.getLeaf()));
    } else if (user instanceof NewArrayTree array) {
      return !array.getDimensions().contains(path.getLeaf())
          && isRealName(trees.getTypeMirror(parent));
    } else if (user instanceof AssignmentTree assignment
        && parent.getParentPath().getLeaf() instanceof AnnotationTree) {
      return trees.getElement(new TreePath(parent, assignment.getVariable()))
              instanceof ExecutableElement member
          && isRealName(member.getReturnType());
    } else if (user instanceof ReturnTree || user instanceof LambdaExpressionTree) {
      return returnsReal(parent);
    }
    return !(user instanceof ArrayAccessTree) && isReal(parent);
  }

  /** Math's max, min and abs on whole numbers pass them on. */
  private boolean isRealArgument(TreePath callee, int position) {
    if (position < 0 || !(trees.getElement(callee) instanceof ExecutableElement method)) {
      return false;
    }
    return isRealName(
            method
                .getParameters()
                .get(Math.min(position, method.getParameters().size() - 1))
                .asType())
        || (String.valueOf(method.getEnclosingElement()).equals("java.lang.Math")
            && becomesReal(callee.getParentPath()));
  }

  private boolean returnsReal(TreePath from) {
    for (TreePath path = from; path != null; path = path.getParentPath()) {
      if (path.getLeaf() instanceof LambdaExpressionTree) {
        return String.valueOf(trees.getTypeMirror(path))
            .matches(".*(ToDouble|Double(Unary|Binary|Supplier)).*");
      } else if (path.getLeaf() instanceof MethodTree) {
        return trees.getElement(path) instanceof ExecutableElement method
            && isRealName(method.getReturnType());
      }
    }
    return false;
  }

  private static boolean isRealName(@Nullable TypeMirror type) {
    return String.valueOf(type).matches("(double|float).*");
  }

  private boolean isReal(TreePath path) {
    return isRealName(trees.getTypeMirror(path));
  }

  private boolean isWhole(TreePath path) {
    TypeMirror type = trees.getTypeMirror(path);
    return type != null && (type.getKind() == TypeKind.INT || type.getKind() == TypeKind.LONG);
  }
}
