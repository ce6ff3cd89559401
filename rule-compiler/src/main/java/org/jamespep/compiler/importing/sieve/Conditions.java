package org.jamespep.compiler.importing.sieve;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Untranslatable;
import org.jamespep.compiler.syntax.TestName;

/** Translates the tests of a script. */
final class Conditions {
  /** Those of Dovecot that a script can ask for with {@code ihave}. */
  private static final Set<String> EXTENSIONS =
      Set.of(
          ("body comparator-i;ascii-casemap comparator-i;ascii-numeric comparator-i;octet copy date"
                  + " duplicate editheader enotify envelope environment ereject extracttext fileinto foreverypart"
                  + " ihave imap4flags imapflags include index mailbox mime regex reject relational"
                  + " special-use subaddress vacation vacation-seconds")
              .split(" ", -1));

  private final Script script;
  private final HeaderTests headers;
  private final TextTests texts;
  private final Groups groups;
  private final Duplicates duplicates;

  /**
   * @param preamble gets the lines that the rules must start with
   */
  Conditions(Script script, Set<String> preamble) {
    this.groups = new Groups(script.commands());
    this.duplicates = new Duplicates(script.variables());
    this.script = script;
    this.headers = new HeaderTests(script.variables(), groups, preamble);
    this.texts = new TextTests(script.variables(), groups);
  }

  /**
   * @param before gets any statements that must run before the condition is tested
   */
  Condition of(Call test, List<Node> before) {
    if (test.arguments().contains(new Call.Tag("regex"))
        && test.source().text().contains("\\\\d")) {
      script
          .workspace()
          .approximate(
              test.source(),
              "as in Dovecot, \\d is no digit; if your server took it for one, write [0-9] and import again");
    }
    try {
      return switch (test.name()) {
        case "true" -> Condition.TRUE;
        case "false" -> Condition.FALSE;
        case "not" -> Condition.all(inner(test, before)).not();
        case "allof" -> Condition.all(inner(test, before));
        case "anyof" -> Condition.any(inner(test, before));
        case "header" -> headers.header(test);
        case "address" -> headers.address(test);
        case "envelope" -> headers.envelope(test);
        case "exists" -> headers.exists(test);
        case "date" -> headers.date(test);
        case "currentdate" -> headers.currentDate(test);
        case "body" -> texts.body(test);
        case "string" -> texts.string(test, before);
        case "size" -> size(test);
        case "duplicate" -> duplicates.test(test, before);
        case "hasflag" -> FlagList.hasFlag(test, script.variables(), groups.useAfter(test));
        case "mailboxexists" -> Folders.mailboxExists(test, script.variables());
        case "specialuse_exists" -> Folders.specialUseExists(test, script.variables());
        case "ihave" -> ihave(test);
        default -> throw new Untranslatable("PEP has no test like " + test.name());
      };
    } catch (Untranslatable e) {
      return new Condition.Unknown(e.reason());
    }
  }

  private static Condition size(Call test) throws Untranslatable {
    Arguments arguments = new Arguments(test, "over under").counting(1, 1);
    if (arguments.has("over") == arguments.has("under")) {
      throw new Untranslatable("size takes either :over or :under");
    }
    long bytes = arguments.number(0);
    int unit = bytes == 0 ? 0 : Math.min(Long.numberOfTrailingZeros(bytes) / 10, 3);
    return Condition.test(
        "size",
        arguments.has("over") ? TestName.GREATER_THAN : TestName.LESS_THAN,
        (bytes >> (10 * unit)) + List.of("", "K", "M", "G").get(unit));
  }

  private Condition ihave(Call test) throws Untranslatable {
    List<String> wanted = new Arguments(test, "").counting(1, 1).strings(0);
    if (!EXTENSIONS.containsAll(wanted)) {
      return Condition.FALSE;
    }
    script.required().addAll(wanted);
    return Condition.TRUE;
  }

  private List<Condition> inner(Call test, List<Node> before) throws Untranslatable {
    if (test.tests().isEmpty() || !test.arguments().isEmpty()) {
      throw new Untranslatable(test.name() + " needs a test");
    }
    List<Condition> terms = new ArrayList<>();
    for (Call each : test.tests()) {
      List<Node> own = new ArrayList<>();
      Condition term = of(each, own);
      before.addAll(
          Duplicates.onlyIf(
              () -> test.name().equals("anyof") ? Condition.any(terms).not() : Condition.all(terms),
              each,
              own));
      terms.add(term);
    }
    return terms;
  }
}
