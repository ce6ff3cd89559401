package org.jamespep.compiler.importing.sieve;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Impact;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Nodes;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Untranslatable;
import org.jamespep.compiler.syntax.TestName;

/**
 * Translates {@code duplicate} (RFC 7352) with {@code remember}. PEP's own {@code duplicate} counts
 * other first copies than Sieve's does.
 */
final class Duplicates {
  /** Dovecot's. */
  private static final long USUAL_SECONDS = Duration.ofHours(12).toSeconds();

  private static final long MAX_SECONDS = Duration.ofDays(2).toSeconds();
  private static final String KEYWORD = "remember";

  private final Variables variables;
  private int count;

  Duplicates(Variables variables) {
    this.variables = variables;
  }

  Condition test(Call test, List<Node> before) throws Untranslatable {
    Arguments arguments =
        new Arguments(test, "header= uniqueid= handle= seconds= last").counting(0, 0);
    Optional<String> header = arguments.string("header");
    Optional<String> given = arguments.string("uniqueid");
    String field =
        header.isPresent()
            ? "header:" + variables.constant(header.get()).toLowerCase(Locale.ROOT)
            : "message-id";
    Phrase id = given.isPresent() ? variables.phrase(given.get()) : Phrase.reference(field);
    Phrase handle = variables.phrase(arguments.string("handle").orElse("id"));
    long seconds = Math.min(MAX_SECONDS, arguments.number("seconds").orElse(USUAL_SECONDS));
    String variable = variables.inRules("pep_duplicate_" + ++count);
    List<Phrase> parameters =
        new ArrayList<>(
            List.of(
                Phrase.of(variable),
                handle.plus(Phrase.of(": ")).plus(id),
                Phrase.of(VacationCommand.interval(seconds))));
    if (arguments.has("last")) {
      parameters.add(Phrase.of("renew"));
    }
    Node remember =
        Node.act(
            test.source(),
            Impact.OTHER,
            Set.of(variable),
            KEYWORD,
            parameters.toArray(Phrase[]::new));
    Condition hasId =
        given.isPresent() ? Condition.TRUE : Condition.test(field, TestName.MATCHES, "?*");
    before.add(new Node.If(test.source(), hasId, List.of(remember)));
    return Condition.test(variable, TestName.IS, "yes");
  }

  /** The statements that go before a test. Sieve remembers an id only if it comes to the test. */
  static List<Node> onlyIf(Supplier<Condition> isReached, Call test, List<Node> before) {
    return Nodes.acts(before).anyMatch(act -> act.keyword().equals(KEYWORD))
            && !isReached.get().equals(Condition.TRUE)
        ? List.of(new Node.If(test.source(), isReached.get(), before))
        : before;
  }
}
