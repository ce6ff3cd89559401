package org.jamespep.compiler.chain;

import java.util.EnumSet;
import java.util.Set;
import org.jamespep.compiler.syntax.Statement;
import org.jamespep.compiler.syntax.Term;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.compiler.syntax.WholeCondition;
import org.jamespep.matchers.BadSyntax;

/**
 * Tells the rules of 0.1.0 whose first parameter is the word {@code and} or {@code or}, such as
 * {@code folder if subject is x and}. They keep their meaning.
 */
final class OneTestRules {
  /** The actions that it had which take a parameter. This list never grows. */
  private static final Set<String> ACTIONS =
      Set.of(
          "append",
          "archive",
          "bounce",
          "bsave",
          "challenge",
          "classify",
          "copy",
          "copypart",
          "delete",
          "distribute",
          "done",
          "exec",
          "fail",
          "fax",
          "folder",
          "forward",
          "insert",
          "join",
          "jump",
          "keep",
          "leave",
          "listheader",
          "member",
          "msave",
          "notify",
          "page",
          "post",
          "reply",
          "save",
          "savepart",
          "score",
          "storepart");

  private static final Set<TestName> TESTS = EnumSet.range(TestName.IS, TestName.GREATER_THAN);

  private OneTestRules() {}

  static boolean include(Statement.Rule rule) {
    boolean isOldTest =
        rule.condition() instanceof Term.Test test
            ? TESTS.contains(test.name())
            : rule.condition() instanceof Term.Whole whole && whole.name() == WholeCondition.TRUE;
    if (!isOldTest || !ACTIONS.contains(rule.action().lowerCase())) {
      return false;
    }
    try {
      ChainCompiler.mailet(rule, 0);
      return true;
    } catch (BadSyntax e) {
      return false;
    }
  }
}
