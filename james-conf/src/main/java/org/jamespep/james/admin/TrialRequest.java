package org.jamespep.james.admin;

import java.io.IOException;
import org.jamespep.compiler.dryrun.Trial;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.james.files.FileService;
import org.jamespep.james.files.FileTooLarge;
import org.jamespep.james.server.PepServer;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.text.Amount;

/**
 * An admin's wish to have a {@code mailrule} tried on its owner's latest mail before it is saved.
 */
record TrialRequest(PepServer server, Account account) {
  private static final int DEFAULT_MESSAGES = 20;

  /** The count is as the request has it, and may be empty. */
  Trial run(byte[] rules, String count) throws IOException {
    try {
      int latest =
          count.isEmpty() ? DEFAULT_MESSAGES : (int) Amount.parse(count, 1, Trial.MAX_MESSAGES);
      Trial trial =
          new Trial(
              server, account, FileService.compile(RuleFinder.MAILRULE, rules, server.limits()));
      server.host().postOffice().orElseThrow().readLatest(account, latest, trial::add);
      return trial;
    } catch (BadSyntax e) {
      throw Refusals.invalid("'trial' must be a number from 1 to " + Trial.MAX_MESSAGES);
    } catch (FileTooLarge e) {
      throw Refusals.invalid(String.valueOf(e.getMessage()));
    }
  }
}
