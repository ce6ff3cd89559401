package org.jamespep.matchers;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.matchers.net.Network;

/** Something that a value must have to pass a test. It lets a chain rule out many tests at once. */
public sealed interface Clue {
  /** Its folded text has one of these in it. */
  record AnyOf(List<String> literals) implements Clue {}

  /** It starts with a larger number. */
  record Above(double bound) implements Clue {}

  /** It starts with a smaller number. */
  record Below(double bound) implements Clue {}

  /** It is there. */
  @Internal
  record Present() implements Clue {}

  /** It is an IP address in this network. */
  record Within(Network network) implements Clue {}

  /** What a value has that passes one test of a text or another. */
  @Internal
  static Optional<Clue> either(Optional<Clue> one, Optional<Clue> other) {
    return one.orElse(null) instanceof AnyOf some && other.orElse(null) instanceof AnyOf more
        ? anyOf(Stream.concat(some.literals().stream(), more.literals().stream()).toList())
        : Optional.empty();
  }

  /** Empty if the literals rule nothing out. */
  static Optional<Clue> anyOf(List<String> literals) {
    return literals.isEmpty() || literals.contains("")
        ? Optional.empty()
        : Optional.of(new AnyOf(literals));
  }
}
