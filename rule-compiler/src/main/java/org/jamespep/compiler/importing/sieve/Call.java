package org.jamespep.compiler.importing.sieve;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jamespep.compiler.importing.model.Source;

/**
 * A command or a test of a script, as RFC 5228's grammar has them.
 *
 * @param name in lower case
 * @param source its text, without any block
 * @param comments those before and inside it; an empty one is a blank line
 * @param block present for a command that has braces. A call with no name carries its last
 *     comments.
 */
record Call(
    String name,
    List<Argument> arguments,
    List<Call> tests,
    Optional<List<Call>> block,
    Source source,
    List<String> comments) {
  sealed interface Argument {}

  /** In lower case, without its colon. */
  record Tag(String name) implements Argument {}

  record Amount(long value) implements Argument {}

  /** One string, or a list. */
  record Strings(List<String> values) implements Argument {}

  /** It and the commands in its block, at any depth. */
  Stream<Call> commands() {
    return Stream.concat(
        Stream.of(this), block.stream().flatMap(List::stream).flatMap(Call::commands));
  }
}
