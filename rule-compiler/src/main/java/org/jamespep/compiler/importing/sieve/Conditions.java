package org.jamespep.compiler.importing.sieve;

import java.util.List;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Untranslatable;

/** Translates the tests of a script. */
final class Conditions {
  private final Script script;

  Conditions(Script script) {
    this.script = script;
  }

  /**
   * @param before gets any statements that must run before the condition is tested
   */
  Condition of(Call test, List<Node> before) {
    try {
      return switch (test.name()) {
        case "true" -> Condition.TRUE;
        case "false" -> Condition.FALSE;
        case "not" -> Condition.all(inner(test, before)).not();
        case "allof" -> Condition.all(inner(test, before));
        case "anyof" -> Condition.any(inner(test, before));
        default -> throw new Untranslatable("PEP has no test like " + test.name());
      };
    } catch (Untranslatable e) {
      return new Condition.Unknown(e.reason());
    }
  }

  private List<Condition> inner(Call test, List<Node> before) throws Untranslatable {
    if (test.tests().isEmpty() || !test.arguments().isEmpty()) {
      throw new Untranslatable(test.name() + " needs a test");
    }
    return test.tests().stream().map(each -> of(each, before)).toList();
  }
}
