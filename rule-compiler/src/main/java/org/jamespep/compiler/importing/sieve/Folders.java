package org.jamespep.compiler.importing.sieve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Untranslatable;
import org.jamespep.compiler.syntax.TestName;

/** Translates {@code fileinto}'s choice of a folder, and the tests of the user's folders. */
final class Folders {
  private static final String VALUE = "folders";

  /** James knows a folder's use by its name. */
  private static final Map<String, String> BY_USE =
      Map.of(
          "\\junk",
          "Spam",
          "\\trash",
          "Trash",
          "\\sent",
          "Sent",
          "\\drafts",
          "Drafts",
          "\\archive",
          "Archive");

  private static final Pattern LEVELS = Pattern.compile("[/.]");

  private Folders() {}

  static Node fileInto(Call command, Arguments arguments, Script script, Earlier earlier)
      throws Untranslatable {
    Source source = command.source();
    Phrase name = script.variables().phrase(arguments.string(0));
    Map<Phrase, Condition> choices = new LinkedHashMap<>();
    Optional<String> use = arguments.string("specialuse");
    if (use.isPresent()) {
      withUse(script.variables().constant(use.get()))
          .ifPresent(folder -> choices.put(Phrase.of(folder), exists(Phrase.of(folder))));
    }
    List<Phrase.Piece> references =
        name.pieces().stream().filter(Phrase.Piece::isReference).distinct().toList();
    boolean isExact = references.isEmpty();
    if (references.size() == 1) {
      // A reference cannot add a level to a folder, so each such value that the script sets gets a
      // rule.
      String variable = references.get(0).text();
      earlier.constantsOf(variable).stream()
          .filter(LEVELS.asPredicate())
          .forEach(
              value ->
                  choices.putIfAbsent(
                      filledIn(name, value), Condition.test(variable, TestName.IS, value)));
      isExact = earlier.hasOnlyConstants(variable);
    }
    if (!isExact) {
      script
          .workspace()
          .approximateOnce(
              source,
              "in the part of a folder's name that a variable gives, each of / . % * # becomes _");
    }
    choices.remove(name);
    choices.put(name, Condition.TRUE);
    List<Node.Branch> branches = new ArrayList<>();
    choices.forEach(
        (folder, when) ->
            branches.add(
                new Node.Branch(
                    source, when, List.of(Node.fileInto(source, folder, arguments.has("copy"))))));
    return branches.size() == 1 ? branches.get(0).body().get(0) : new Node.If(branches);
  }

  private static Phrase filledIn(Phrase name, String value) {
    return Phrase.of(
        name.pieces().stream()
            .map(piece -> piece.isReference() ? value : piece.text())
            .collect(Collectors.joining()));
  }

  /** RFC 5490. */
  static Condition mailboxExists(Call test, Variables variables) throws Untranslatable {
    List<Condition> terms = new ArrayList<>();
    for (String name : new Arguments(test, "").counting(1, 1).strings(0)) {
      terms.add(exists(variables.phrase(name)));
    }
    return Condition.all(terms);
  }

  /** RFC 8579. */
  static Condition specialUseExists(Call test, Variables variables) throws Untranslatable {
    Arguments arguments = new Arguments(test, "").counting(1, 2);
    Optional<String> only =
        arguments.count() == 2
            ? Optional.of(variables.constant(arguments.string(0)))
            : Optional.empty();
    List<Condition> terms = new ArrayList<>();
    for (String use : arguments.strings(arguments.count() - 1)) {
      terms.add(
          withUse(variables.constant(use))
              .filter(folder -> only.orElse(folder).equalsIgnoreCase(folder))
              .map(folder -> exists(Phrase.of(folder)))
              .orElse(Condition.FALSE));
    }
    return Condition.all(terms);
  }

  private static Optional<String> withUse(String use) {
    return Optional.ofNullable(BY_USE.get(use.toLowerCase(Locale.ROOT)));
  }

  private static Condition exists(Phrase folder) {
    return folder.constant().filter("INBOX"::equalsIgnoreCase).isPresent()
        ? Condition.TRUE
        : Condition.test(VALUE, TestName.IS, List.of(folder.map(text -> text.replace('.', '/'))));
  }
}
