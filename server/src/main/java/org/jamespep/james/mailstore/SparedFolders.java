package org.jamespep.james.mailstore;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.inject.Inject;
import org.jamespep.Internal;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.run.DailyFile;
import org.jamespep.compiler.run.RunOptions;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.OnStoredMail;
import org.jamespep.matchers.Composite;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.PepMatcher;
import org.jamespep.matchers.Verdict;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.scope.Stored;
import org.jamespep.matchers.site.Account;

/**
 * Keeps daily rules out of drafts, sent mail, trash and junk. There a rule that changes anything
 * runs only if it names the folder itself, so that a line about Spam does not open Spam to the rest
 * of the file.
 */
@Internal
public record SparedFolders(PepServer server, FolderRoles roles) {
  @Inject
  public SparedFolders {}

  /** The options for a folder's messages. Only the daily file is held back. */
  public RunOptions narrow(RunOptions options, Account account, String folder) {
    if (!DailyFile.isRunBy(options) || !isSpared(folder)) {
      return options;
    }
    Map<String, Boolean> byLine = new HashMap<>();
    return options.passingOver(
        pair ->
            pair.mailet().onStoredMail() != OnStoredMail.STEERS
                && !byLine.computeIfAbsent(
                    pair.source(), line -> names(pair.matcher(), false, account, folder)));
  }

  /** Whether any of the rules can change something in the folder. */
  public boolean isOpenTo(List<Step.Pair> rules, Account account, String folder) {
    return !isSpared(folder)
        || rules.stream()
            .anyMatch(
                pair ->
                    pair.mailet().onStoredMail() == OnStoredMail.REFILES
                        && names(pair.matcher(), false, account, folder));
  }

  private boolean isSpared(String folder) {
    return roles.isDrafts(folder)
        || roles.isSent(folder)
        || roles.isTrash(folder)
        || roles.isJunk(folder);
  }

  /** A test that would find {@code Trash/News} under another parent too does not name it. */
  private boolean names(PepMatcher term, boolean isUnderNot, Account account, String folder) {
    boolean isDenied = isUnderNot != term.isNegated();
    if (term instanceof Composite joined) {
      return joined.terms().stream().anyMatch(each -> names(each, isDenied, account, folder));
    }
    return !isDenied
        && term instanceof FieldTest test
        && test.fields().names().contains("infolder")
        && finds(test, account, folder)
        && !finds(test, account, underAnotherName(folder));
  }

  private String underAnotherName(String folder) {
    for (int slash = folder.indexOf('/'); slash >= 0; slash = folder.indexOf('/', slash + 1)) {
      if (isSpared(folder.substring(0, slash))) {
        return "_" + folder.substring(slash);
      }
    }
    return "_";
  }

  private boolean finds(FieldTest test, Account account, String folder) {
    Stored stored = new Stored(folder, List.of(), Instant.EPOCH);
    Arrival blank =
        Arrival.ofStored(new Envelope("", "", ""), MessageFile.of(new byte[0]), server, stored);
    Verdict verdict = test.test(new Scope(blank, account, List::of, new Memory()));
    return verdict.negatedIf(test.isNegated()).holds();
  }
}
