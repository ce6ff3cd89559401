package org.jamespep.compiler.lint;

import java.util.List;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.Step;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Site;

/** Finds the errors of a rule file, and what parses but is probably a mistake. Changes no file. */
public final class Lint {
  private Lint() {}

  /**
   * The errors and warnings, in the order of their places.
   *
   * @param chain stands in for any saved file of that name
   * @param name the file's name within the account, such as {@code mailrule}
   */
  public static List<Diagnostic> check(Chain chain, String name, Site site, Account account) {
    Findings findings = new Findings(chain.errors());
    RuleSet rules = new RuleSet(chain, name, site, account);
    Variables variables = new Variables(rules.pairs());
    Reachability paths = new Reachability(rules, site.dialect(), findings);
    NameCheck names = new NameCheck(variables, findings);
    ValueCheck values = new ValueCheck(variables, findings);
    FileCheck files = new FileCheck(rules, variables, site, account, findings);
    for (int index = 0; index < chain.steps().size(); index++) {
      Step step = chain.steps().get(index);
      if (step instanceof Step.Pair pair) {
        names.check(pair, paths.mayBeClassic());
        values.check(pair);
        files.check(pair);
      } else if (step instanceof Step.Gate gate) {
        values.check(gate);
      } else if (step instanceof Step.Include include) {
        files.check(include);
      }
      paths.pass(index);
    }
    return findings.sorted();
  }
}
