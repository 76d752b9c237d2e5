package dev.quintic.processor.internal.read;

import dev.quintic.processor.internal.report.Diagnostics;
import dev.quintic.processor.internal.report.Message;
import java.util.Optional;
import java.util.function.Supplier;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/** Reports on one model, at the most precise place that is in this compilation's source. */
record Reporter(Diagnostics diagnostics, TypeElement model) {
  void error(Element element, Message message, Object... arguments) {
    diagnostics.error(element, model, message, arguments);
  }

  void report(Element member, Mistake mistake) {
    String text = String.valueOf(mistake.getMessage());
    if (mistake.place.origin() == null) {
      diagnostics.error(
          model,
          text
              + " This arises in "
              + member.getEnclosingElement()
              + "."
              + member.getSimpleName()
              + ".");
    } else {
      diagnostics.error(mistake.place.origin(), text);
    }
  }

  /** Reads something of a member, and reports instead if that fails. */
  <T> Optional<T> attempt(Element member, Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (Mistake mistake) {
      report(member, mistake);
      return Optional.empty();
    }
  }
}
