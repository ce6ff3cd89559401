package org.jamespep.james.mailstore;

import java.util.List;
import org.jamespep.Internal;
import org.jamespep.compiler.dryrun.StoredMessages;
import org.jamespep.compiler.report.RefilingReport;
import org.jamespep.compiler.run.RunOptions;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.delivery.ImapFlags;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Refiling;
import org.jamespep.matchers.message.MessageSource;
import org.jamespep.matchers.scope.Stored;
import org.jamespep.matchers.site.Account;

/** Decides one message as a run over its folder would, with no mailbox at hand. */
@Internal
public record StoredDryRun(PepServer server, Account account) {
  public RefilingReport decide(MessageSource message, Stored stored, RunOptions options) {
    SparedFolders spared = server.injector().getInstance(SparedFolders.class);
    Outcome outcome =
        new StoredMessages(server, account)
            .decide(message, stored, spared.narrow(options, account, stored.folder()))
            .outcome();
    // A run passes over mail that waits for an expunge.
    Refiling refiling =
        stored.flags().contains(ImapFlags.DELETED)
            ? new Refiling(
                new Refiling.Spot(stored.folder(), List.of(), List.of()), false, List.of())
            : Refiling.of(outcome, stored, spared.roles().trashNames().get(0));
    return new RefilingReport(outcome, stored, refiling);
  }
}
