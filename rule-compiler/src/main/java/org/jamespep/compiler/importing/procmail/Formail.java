package org.jamespep.compiler.importing.procmail;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Impact;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Untranslatable;
import org.jamespep.compiler.importing.model.Workspace;
import org.jamespep.compiler.syntax.TestName;

/** The options of formail that edit headers. */
final class Formail {
  private static final Pattern OPTION = Pattern.compile("(?s)-[fb]*+([aAiI]?)(.*)");
  private static final Pattern FIELD = Pattern.compile("(?s)([\\w-]++):\\s*+(.*)");

  private Formail() {}

  static List<Node> edits(List<Phrase> arguments, Source source, Workspace workspace)
      throws Untranslatable {
    List<Node> nodes = new ArrayList<>();
    Iterator<Phrase> rest = arguments.iterator();
    while (rest.hasNext()) {
      Phrase word = rest.next();
      Matcher option = OPTION.matcher(start(word));
      if (!option.matches() || (option.group(1).isEmpty() && !option.group(2).isEmpty())) {
        throw new Untranslatable("of formail's edits, only -a, -A, -i and -I are carried over");
      }
      if (!option.group(1).isEmpty()) {
        Phrase field =
            option.group(2).isEmpty() && rest.hasNext()
                ? rest.next()
                : withStart(word, option.group(2));
        // James has no "From " line to renew.
        if (!start(field).equals("From ")) {
          nodes.add(edit(option.group(1), field, source, workspace));
        }
      }
    }
    return nodes;
  }

  private static Node edit(String option, Phrase field, Source source, Workspace workspace)
      throws Untranslatable {
    Matcher parts = FIELD.matcher(start(field));
    if (!parts.matches() || field.pieces().stream().anyMatch(Words::isDate)) {
      throw new Untranslatable("formail is not given a header's full name and a plain value");
    }
    Phrase name = Phrase.of(parts.group(1));
    Phrase value = withStart(field, parts.group(2));
    String key = parts.group(1).toLowerCase(Locale.ROOT);
    Set<String> changes =
        key.matches("(?:.*-)?(?:to|b?cc)")
            ? Set.of(key, HeaderSearch.LINES, HeaderSearch.ADDRESSEE)
            : Set.copyOf(List.of(key, HeaderSearch.LINES));
    if (option.equals("i")) {
      workspace.approximate(source, "the earlier header is not kept under an Old- name");
    }
    if (value.constant().filter(String::isEmpty).isPresent()) {
      if (!option.equalsIgnoreCase("i")) {
        throw new Untranslatable("formail would make up the header's value");
      }
      return Node.act(source, Impact.OTHER, changes, "removeheader", name);
    }
    Node set = Node.act(source, Impact.OTHER, changes, "setheader", name, value);
    Condition exists = Condition.test("header:" + key, TestName.EXISTS, List.of());
    return switch (option) {
      case "a" -> new Node.If(source, exists.not(), List.of(set));
      case "A" -> Node.act(source, Impact.OTHER, changes, "insert", name, value);
      default -> set;
    };
  }

  /** The text before its first reference. */
  private static String start(Phrase word) {
    return word.pieces().get(0).isReference() ? "" : word.pieces().get(0).text();
  }

  private static Phrase withStart(Phrase word, String start) {
    return Phrase.of(start).plus(new Phrase(word.pieces().subList(1, word.pieces().size())));
  }
}
