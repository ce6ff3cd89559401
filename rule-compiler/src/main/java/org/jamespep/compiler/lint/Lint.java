package org.jamespep.compiler.lint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.dryrun.Decider;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.matchers.list.KnownList;
import org.jamespep.matchers.list.PatternList;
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
    return check(chain, name, site, account, new Findings(chain.errors()));
  }

  /** Also checks the encoding of the content that the chain was compiled from. */
  @Internal
  public static List<Diagnostic> check(
      Chain chain, byte[] content, String name, Site site, Account account) {
    if (name.equals(KnownList.FILE) && !chain.errors().isEmpty()) {
      KnownList list = KnownList.parse(content, site.limits());
      if (!list.isSomethingElse()) {
        return list.badLines().stream().map(Lint::errorOf).toList();
      }
    }
    List<Diagnostic> found = new ArrayList<>(chain.errors());
    found.addAll(TextCheck.ENCODING.read(name, content));
    return check(chain, name, site, account, new Findings(found));
  }

  private static List<Diagnostic> check(
      Chain chain, String name, Site site, Account account, Findings findings) {
    RuleSet rules = new RuleSet(chain, name, site, account);
    Variables variables = new Variables(rules.pairs());
    Reachability paths = new Reachability(rules, site.dialect(), findings);
    NameCheck names = new NameCheck(variables, findings);
    ValueCheck values = new ValueCheck(variables, findings);
    FileCheck files = new FileCheck(rules, variables, site, account, findings);
    WordCheck words = new WordCheck(files::exists, findings);
    HeaderCheck headers = new HeaderCheck(findings);
    LossCheck losses = new LossCheck(rules, findings);
    StoredCheck stored = new StoredCheck(rules, variables, findings);
    FlagTestCheck flags = new FlagTestCheck(rules, variables, findings);
    for (int index = 0; index < chain.steps().size(); index++) {
      Step step = chain.steps().get(index);
      if (step instanceof Step.Pair pair) {
        Optional<WrittenRule> rule = WrittenRule.of(pair);
        for (PlacedTest test : rule.map(WrittenRule::tests).orElse(List.of())) {
          names.check(test, paths.namesMayRepeat());
          values.check(test);
          new SenderCheck(variables, findings).check(test);
          files.check(test);
          flags.check(test);
        }
        rule.ifPresent(
            written -> new LogicCheck(written, paths.namesMayRepeat(), findings).check());
        rule.ifPresent(words::check);
        rule.ifPresent(stored::check);
        rule.ifPresent(files::checkKnown);
        names.check(pair);
        values.check(pair);
        files.check(pair);
        headers.check(pair);
        FlagCheck.check(pair, findings);
      } else if (step instanceof Step.Gate gate) {
        values.check(gate);
      } else if (step instanceof Step.Include include) {
        files.check(include);
      }
      if (!rules.isOnlyDaily()) {
        losses.check(step);
      }
      paths.pass(index);
    }
    if (site instanceof Decider server) {
      Samples samples = new Samples(server, account, name);
      new DropCheck(samples, findings).check(chain);
      new PartCheck(samples, findings).check(chain);
    }
    return findings.sorted();
  }

  @Internal
  public static Diagnostic errorOf(PatternList.BadLine bad) {
    return new Diagnostic(Diagnostic.Severity.ERROR, bad.line(), 0, bad.reason(), "");
  }

  /** The warnings of a list or a reply file, going by how the mailrule uses it. */
  @Internal
  public static List<Diagnostic> checkText(
      Chain mailrule, byte[] content, String name, Site site, Account account) {
    List<Step.Pair> pairs = new RuleSet(mailrule, RuleFinder.MAILRULE, site, account).pairs();
    return TextCheck.ofList(name, pairs, new Variables(pairs)).read(name, content);
  }
}
