package org.jamespep.compiler.importing.sieve;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Impact;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Untranslatable;

/** Translates the commands of editheader (RFC 5293). */
final class HeaderCommands {
  /** Dovecot passes over a command for these. */
  private static final String NEVER_EDITED = "x-sieve-redirected-from";

  private static final Set<String> NEVER_DELETED =
      Set.of("received", "auto-submitted", NEVER_EDITED);

  /** A rule tests one header of a name, and the rules have no loop. */
  private static final int MAX_TESTED = 5;

  private final Script script;
  private final Order order;
  private final Conditions tests;

  HeaderCommands(Script script, Order order, Conditions tests) {
    this.tests = tests;
    this.script = script;
    this.order = order;
  }

  List<Node> of(Call command) throws Untranslatable {
    boolean adds = command.name().equals("addheader");
    Arguments arguments =
        adds
            ? new Arguments(command, "last").counting(2, 2)
            : new Arguments(command, "index= last comparator= is contains matches regex value=")
                .counting(1, 2);
    String name = script.variables().constant(arguments.string(0));
    String key = name.toLowerCase(Locale.ROOT);
    if (adds ? key.equals(NEVER_EDITED) : NEVER_DELETED.contains(key)) {
      return List.of();
    }
    noteDifferences(command);
    return adds
        ? List.of(add(command.source(), name, arguments))
        : delete(command, name, arguments);
  }

  private void noteDifferences(Call edit) {
    if (order
        .named("redirect")
        .anyMatch(other -> Order.isBefore(edit, other) && order.leadsTo(edit, other))) {
      script.workspace().approximate(edit.source(), "mail that is sent on goes without this edit");
    }
    if (order
        .named("keep", "fileinto")
        .anyMatch(other -> !Order.isBefore(edit, other) && order.leadsTo(other, edit))) {
      script
          .workspace()
          .approximate(edit.source(), "copies that were filed before this line get the edit too");
    }
  }

  private Node add(Source source, String name, Arguments arguments) throws Untranslatable {
    Phrase written = script.variables().phrase(arguments.string(1));
    Phrase value =
        written
            .constant()
            .map(text -> Phrase.of(text.stripTrailing()))
            .orElse(written)
            .map(text -> text.replaceAll("[\\r\\n]++[ \\t]*+", " "));
    return arguments.has("last")
        ? edit(source, "addheader", name, value, Phrase.of("last"))
        : edit(source, "addheader", name, value);
  }

  private List<Node> delete(Call command, String name, Arguments arguments) throws Untranslatable {
    Source source = command.source();
    long index = arguments.number("index").orElse(0);
    if (arguments.count() == 1 && index == 0) {
      return List.of(edit(source, "removeheader", name));
    }
    if (index == 0) {
      script
          .workspace()
          .approximate(source, "only the first " + MAX_TESTED + " headers of this name are tested");
    }
    List<Node> nodes = new ArrayList<>();
    // From the back, so that the numbers of those still to be tested stay.
    for (long number = index == 0 ? MAX_TESTED : index; number >= Math.max(1, index); number--) {
      Node removal =
          edit(
              source, "removeheader", name, Phrase.of((arguments.has("last") ? "-" : "") + number));
      if (arguments.count() == 1) {
        nodes.add(removal);
      } else {
        List<Call.Argument> tested =
            new ArrayList<>(
                index == 0 ? List.of(new Call.Tag("index"), new Call.Amount(number)) : List.of());
        tested.addAll(command.arguments());
        Call test = new Call("header", tested, List.of(), Optional.empty(), source, List.of());
        Condition matches = tests.of(test, nodes);
        nodes.add(new Node.If(source, matches, List.of(removal)));
      }
    }
    return nodes;
  }

  private static Node edit(Source source, String keyword, String name, Phrase... more) {
    Phrase[] parameters =
        Stream.concat(Stream.of(Phrase.of(name)), Stream.of(more)).toArray(Phrase[]::new);
    return Node.act(
        source, Impact.OTHER, Set.of(name.toLowerCase(Locale.ROOT)), keyword, parameters);
  }
}
