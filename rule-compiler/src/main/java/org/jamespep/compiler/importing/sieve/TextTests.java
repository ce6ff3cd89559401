package org.jamespep.compiler.importing.sieve;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Impact;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Untranslatable;

/** Translates the tests of the body and of strings. */
final class TextTests {
  private static final Pattern TYPE = Pattern.compile("[\\w.+-]++(?:/[\\w.+-]++)?");
  private static final Pattern GROUP = Pattern.compile("rx\\d++");

  private final Variables variables;
  private final Groups groups;
  private int scratchVariables;

  TextTests(Variables variables, Groups groups) {
    this.variables = variables;
    this.groups = groups;
  }

  Condition body(Call test) throws Untranslatable {
    Arguments arguments = new Arguments(test, "raw text content= " + Match.TAGS).counting(1, 1);
    List<String> names =
        arguments.has("content")
            ? contents(arguments.strings("content"))
            : List.of(arguments.has("raw") ? "rawbody" : "parttext");
    return new Match(arguments, variables, groups.useAfter(test))
        .of(new Tested(names, Tested.Kind.BODY));
  }

  /** A malformed type fits no part. */
  private List<String> contents(List<String> types) throws Untranslatable {
    List<String> names = new ArrayList<>();
    for (String written : types) {
      String type = variables.constant(written).toLowerCase(Locale.ROOT);
      if (type.isEmpty()) {
        return List.of("partcontent");
      }
      if ((type + "/").startsWith("multipart/")) {
        throw new Untranslatable("PEP does not read the text around the parts of a multipart");
      }
      if (TYPE.matcher(type).matches()) {
        names.add("partcontent/" + type);
      }
    }
    return names;
  }

  Condition string(Call test, List<Node> before) throws Untranslatable {
    Arguments arguments = new Arguments(test, Match.TAGS).counting(2, 2);
    Match match = new Match(arguments, variables, groups.useAfter(test));
    List<String> names = new ArrayList<>();
    for (String source : arguments.strings(0)) {
      names.add(nameFor(variables.phrase(source), test, before));
    }
    Tested tested = new Tested(names, names.size() == 1 ? Tested.Kind.ONE : Tested.Kind.OTHER);
    // Empty strings are not counted.
    return match.of(match.isCount() ? tested.under("nonempty:") : tested);
  }

  /** A rule tests only what has a name, so any other string is first put into a variable. */
  private String nameFor(Phrase source, Call test, List<Node> before) throws Untranslatable {
    boolean readsGroups =
        source.pieces().stream()
            .anyMatch(piece -> piece.isReference() && GROUP.matcher(piece.text()).matches());
    boolean isFresh = readsGroups && groups.mayJustBeSetAt(test);
    if (source.pieces().size() == 1
        && source.pieces().get(0).isReference()
        && (!readsGroups || !groups.mayBeUnsetAt(test))) {
      return source.pieces().get(0).text();
    }
    if (isFresh) {
      throw new Untranslatable("PEP cannot make this string in the middle of a condition");
    }
    String name = "_text-" + ++scratchVariables;
    Node set = Node.act(test.source(), Impact.OTHER, Set.of(name), "set", Phrase.of(name), source);
    if (set instanceof Node.LeftOut refused) {
      throw new Untranslatable(refused.reason());
    }
    before.add(set);
    return name;
  }
}
