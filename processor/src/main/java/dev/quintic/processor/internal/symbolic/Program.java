package dev.quintic.processor.internal.symbolic;

import java.util.List;
import java.util.Map;

/**
 * What one generated routine computes.
 *
 * @param stages its outputs, in groups of which a caller may ask for the first few
 * @param names a readable name for each input and constant
 */
public record Program(List<List<Output>> stages, Map<Node, String> names) {
  /** One result, and what it is. */
  public record Output(Node node, String comment) {}
}
