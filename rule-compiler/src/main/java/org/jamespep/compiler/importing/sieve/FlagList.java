package org.jamespep.compiler.importing.sieve;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Untranslatable;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.mailets.delivery.ImapFlags;

/** Reads Sieve's lists of flags, in which each string may hold several. */
final class FlagList {
  static final String VALUE = "flags";

  private static final List<String> SYSTEM =
      List.of("\\Seen", "\\Flagged", "\\Answered", "\\Draft", ImapFlags.DELETED);
  private static final Pattern KEYWORD = Pattern.compile("[!-~&&[^(){%*\"\\\\\\]]]++");

  private FlagList() {}

  static List<Phrase> words(List<String> strings, Variables variables) throws Untranslatable {
    List<Phrase> words = new ArrayList<>();
    for (String string : strings) {
      List<Phrase.Piece> word = new ArrayList<>();
      for (Phrase.Piece piece : variables.phrase(string).plus(Phrase.of(" ")).pieces()) {
        String[] parts = piece.text().split(" ", -1);
        for (int i = 0; i < parts.length; i++) {
          if (i > 0 && !word.isEmpty()) {
            words.add(new Phrase(List.copyOf(word)));
            word.clear();
          }
          if (!parts[i].isEmpty()) {
            word.add(new Phrase.Piece(parts[i], piece.isReference()));
          }
        }
      }
    }
    return words;
  }

  /** As IMAP spells them. Dovecot passes over a word that is no flag. */
  static Stream<String> valid(String text) {
    return Stream.of(text.split(" ", -1))
        .flatMap(
            word ->
                KEYWORD.matcher(word).matches()
                    ? Stream.of(word)
                    : SYSTEM.stream().filter(word::equalsIgnoreCase));
  }

  /** As {@code addflag} takes it. */
  static String inRule(String flag) {
    if (!SYSTEM.contains(flag)) {
      return ImapFlags.wordForKeyword(flag);
    }
    if (flag.equals(ImapFlags.DELETED)) {
      return flag;
    }
    return flag.equals("\\Seen") ? "read" : flag.substring(1).toLowerCase(Locale.ROOT);
  }

  static Condition hasFlag(Call test, Variables variables, Groups.Use groups)
      throws Untranslatable {
    Arguments arguments = new Arguments(test, Match.TAGS).counting(1, 2);
    List<Phrase> words = words(arguments.strings(arguments.count() - 1), variables);
    boolean isPattern = Stream.of("matches", "regex", "value", "count").anyMatch(arguments::has);
    if (arguments.count() == 1) {
      Match match = new Match(arguments, variables, groups);
      return (isPattern ? match : match.withKeys(words))
          .of(new Tested(List.of(VALUE), Tested.Kind.OTHER));
    }
    if (isPattern
        || arguments
            .string("comparator")
            .filter(name -> !name.equals("i;ascii-casemap"))
            .isPresent()) {
      throw new Untranslatable(
          "PEP tests the flags in a variable only with :is and :contains, in any case");
    }
    List<Condition> terms = new ArrayList<>();
    for (String name : arguments.strings(0)) {
      Phrase held = variables.valueOf(name);
      for (Phrase word : words) {
        terms.add(holds(held, word, arguments.has("contains")));
      }
    }
    return Condition.any(terms);
  }

  private static Condition holds(Phrase held, Phrase word, boolean inPart) throws Untranslatable {
    if (held.constant().isEmpty()) {
      String variable = held.pieces().get(0).text();
      return inPart
          ? Condition.test(variable, TestName.CONTAINS, List.of(word))
          : has(variable, word);
    }
    String key =
        word.constant()
            .orElseThrow(
                () ->
                    new Untranslatable(
                        "PEP cannot look for text from the message among fixed flags"))
            .toLowerCase(Locale.ROOT);
    return Stream.of(held.constant().get().toLowerCase(Locale.ROOT).split(" ", -1))
            .anyMatch(flag -> inPart ? flag.contains(key) : flag.equals(key))
        ? Condition.TRUE
        : Condition.FALSE;
  }

  /** Whether a variable has the flag among its words. A regex would change the groups. */
  static Condition has(String variable, Phrase flag) {
    Phrase space = Phrase.of(" ");
    return Condition.any(
        List.of(
            Condition.test(variable, TestName.IS, List.of(flag)),
            Condition.test(variable, TestName.BEGINS, List.of(flag.plus(space))),
            Condition.test(variable, TestName.ENDS, List.of(space.plus(flag))),
            Condition.test(variable, TestName.CONTAINS, List.of(space.plus(flag).plus(space)))));
  }
}
