package dev.quintic.processor.internal.read;

import dev.quintic.processor.internal.read.Value.Truth;
import dev.quintic.processor.internal.report.Message;
import dev.quintic.processor.internal.syntax.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Follows every way through the code at once. Under a condition on the model's symbols both
 * branches run, each on its own state. A return, break or other jump puts its state aside, until
 * the reading reaches its target and merges it with the others that arrive there.
 */
final class Jumps {
  private static final int MOST_WAITING = 50_000;

  /** It is taken if its condition holds and no earlier one is taken. */
  private record Jump(String target, Value condition, State state, Value value) {}

  State state = new State();

  /** False once every way has jumped, so that none reaches the next statement. */
  boolean live = true;

  private final List<Jump> waiting = new ArrayList<>();

  /** Where the jumps of a statement that starts now will begin. */
  int mark() {
    return waiting.size();
  }

  void jump(String target, Value value) {
    waiting.add(new Jump(target, Truth.TRUE, state, value));
    live = false;
  }

  /** Runs the branch that a condition chooses, or both, and returns the chosen one's value. */
  Value branch(Value condition, Supplier<Value> ifTrue, Supplier<Value> ifFalse, Syntax place) {
    if (condition instanceof Truth truth) {
      return (truth.value() ? ifTrue : ifFalse).get();
    }
    if (waiting.size() > MOST_WAITING) {
      throw new Mistake(
          place, Message.NOT_CONSTANT, "The range of a loop", "parameters or variables");
    }
    State before = state.copy();
    Value first = under(condition, ifTrue, place);
    State afterFirst = state;
    boolean firstGoesOn = live;
    state = before;
    live = true;
    Value second = under(Formulas.not(condition, place), ifFalse, place);
    if (firstGoesOn && live) {
      state.merge(condition, afterFirst, place);
    } else if (firstGoesOn) {
      state = afterFirst;
      live = true;
    } else if (!live) {
      restrict(waiting.size() - 1, Truth.TRUE);
    }
    return Formulas.choose(condition, first, second, place);
  }

  private Value under(Value condition, Supplier<Value> branch, Syntax place) {
    int from = mark();
    Value value = branch.get();
    for (int i = from; i < waiting.size(); i++) {
      Value own = waiting.get(i).condition();
      restrict(
          i,
          own.equals(Truth.TRUE) ? condition : Formulas.choose(condition, own, Truth.FALSE, place));
    }
    return value;
  }

  private void restrict(int position, Value condition) {
    Jump jump = waiting.get(position);
    waiting.set(position, new Jump(jump.target(), condition, jump.state(), jump.value()));
  }

  /** Goes on with the jumps to a target that were made since a mark, and returns their value. */
  Value land(String target, int mark, Syntax place) {
    if (mark == waiting.size()) {
      return Truth.FALSE;
    }
    List<Jump> since = List.copyOf(waiting.subList(mark, waiting.size()));
    waiting.subList(mark, waiting.size()).clear();
    List<Jump> arrived = new ArrayList<>();
    Value taken = Truth.FALSE;
    for (Jump jump : since) {
      if (jump.target().equals(target)) {
        arrived.add(jump);
        taken = Formulas.choose(taken, Truth.TRUE, jump.condition(), place);
      } else {
        // The jumps that end here no longer stand before this one, so it must exclude them itself.
        waiting.add(jump);
        restrict(waiting.size() - 1, Formulas.choose(taken, Truth.FALSE, jump.condition(), place));
      }
    }
    Value value = Truth.FALSE;
    for (int i = arrived.size() - 1; i >= 0; i--) {
      Jump jump = arrived.get(i);
      if (live) {
        state.merge(jump.condition(), jump.state(), place);
        value = Formulas.choose(jump.condition(), jump.value(), value, place);
      } else {
        state = jump.state();
        value = jump.value();
        live = true;
      }
    }
    return value;
  }
}
