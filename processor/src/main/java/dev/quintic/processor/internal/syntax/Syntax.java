package dev.quintic.processor.internal.syntax;

import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A statement or expression with its names resolved and nothing evaluated.
 *
 * @param real whether the expression's Java type is double or float
 * @param origin its place in the source, or null if it comes from a library
 */
public record Syntax(
    Kind kind, String text, boolean real, List<Syntax> children, @Nullable TreePath origin) {
  /** The kinds of node. The comments give the text, and then the children. */
  public enum Kind {
    /** Nothing. */
    EMPTY,
    /** The digits. */
    INTEGER,
    /** The number in hexadecimal. */
    REAL,
    /** True or false. */
    BOOLEAN,
    /** Class#name of a constant of an enum. */
    NAME,
    /** The name. */
    LOCAL,
    /** Class#name. */
    FIELD,
    /** Class#name(types) of a static, private or super method; the arguments. */
    CALL,
    /** The same for a method that a subclass may override. */
    VIRTUAL_CALL,
    /** The name of javac's operator; the operands. */
    OPERATOR,
    /** The condition and both values. */
    CONDITIONAL,
    /** The operand. */
    TRUNCATE,
    /** The array and the index. */
    INDEX,
    /** The array. */
    LENGTH,
    /** The lengths. */
    NEW_ARRAY,
    /** The elements. */
    ARRAY,
    /** The parameters, with commas between; the body. */
    FUNCTION,
    /** The parameters of a method marked as opaque. */
    OPAQUE,
    /** The statements. */
    BLOCK,
    /** The operator of a compound assignment, or nothing; the target and the value. */
    ASSIGN,
    /** The same as an expression whose value is the old one, as in i++. */
    ASSIGN_AFTER,
    /** The condition and both branches. */
    IF,
    /** The condition, the body and the update. */
    LOOP,
    /** The variable; the array and the body. */
    FOR_EACH,
    /**
     * The selector, and then per case an ARRAY of its labels, none for the default, and its BLOCK.
     */
    SWITCH,
    /** The value. */
    RETURN,
    BREAK,
    CONTINUE,
    /** A name that javac cannot resolve. */
    UNRESOLVED,
    /** What it is, in words; whatever it contains. */
    UNSUPPORTED
  }

  /** Copies the list. */
  public Syntax {
    children = List.copyOf(children);
  }

  /** One child. */
  public Syntax child(int position) {
    return children.get(position);
  }

  /** The class of a field or method. */
  public String owner() {
    return text.substring(0, text.indexOf('#'));
  }

  /** The key of a field or method within its class. */
  public String member() {
    return text.substring(text.indexOf('#') + 1);
  }

  /** The plain name of a field or method. */
  public String name() {
    return member().replaceFirst("\\(.*", "");
  }

  /** Visits this node and all below it. */
  public void walk(Consumer<Syntax> visitor) {
    visitor.accept(this);
    children.forEach(child -> child.walk(visitor));
  }

  /** The field that this node assigns to, directly or in an element. */
  public Optional<Syntax> assignedField() {
    if (kind != Kind.ASSIGN && kind != Kind.ASSIGN_AFTER) {
      return Optional.empty();
    }
    Syntax target = child(0);
    while (target.kind == Kind.INDEX) {
      target = target.child(0);
    }
    return target.kind == Kind.FIELD ? Optional.of(target) : Optional.empty();
  }
}
