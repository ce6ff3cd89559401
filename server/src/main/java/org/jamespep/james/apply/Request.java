package org.jamespep.james.apply;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.james.server.Mailstore;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Site;

/**
 * Rules to run over stored mail.
 *
 * @param name of the rules' file, as problems are to name it
 * @param commit false for a preview, which changes nothing
 * @param within the only UIDs to take, in each folder
 */
@Internal
public record Request(
    List<String> folders, String name, Chain rules, boolean commit, Mailstore.Uids within) {
  /** The name of rules that are in no file. */
  public static final String UNSAVED = "rule";

  /** For whole folders. */
  public Request(List<String> folders, String name, Chain rules, boolean commit) {
    this(folders, name, rules, commit, new Mailstore.Uids(1, Long.MAX_VALUE));
  }

  /** The saved rules of a file, which may be a global one as for an {@code include}. */
  public static Chain saved(Site site, Account account, String file)
      throws IOException, NotApplied {
    Optional<Chain> rules = site.cache().get(account.files(), file, ChainCompiler.READER);
    if (rules.isEmpty()) {
      String global = file.equals(RuleFinder.MAILRULE) ? RuleFinder.DEFAULT_RULES : file;
      rules = site.cache().get(site.globalFiles(), global, ChainCompiler.READER);
    }
    return rules.orElseThrow(
        () ->
            new NotApplied(
                NotApplied.Kind.MISSING, "There is no rule file named \"" + file + "\""));
  }

  /** The same, with only the rule that is on this line. */
  public Request onlyLine(int line) throws NotApplied {
    List<Step> one = rules.steps().stream().filter(step -> step.line() == line).toList();
    if (one.isEmpty()) {
      throw new NotApplied(NotApplied.Kind.MISSING, name + ":" + line + ": there is no rule here");
    }
    return new Request(folders, name, rules.withSteps(one), commit, within);
  }

  /**
   * At delivery a broken line keeps the mail. Here the rules after it could take the wrong mail.
   */
  void requireSoundRules() throws NotApplied {
    if (!rules.errors().isEmpty()) {
      Diagnostic error = rules.errors().get(0);
      throw new NotApplied(
          NotApplied.Kind.BAD_RULES,
          name + ":" + error.line() + ":" + error.column() + ": " + error.message());
    }
  }
}
