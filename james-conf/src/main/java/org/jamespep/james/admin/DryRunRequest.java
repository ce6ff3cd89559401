package org.jamespep.james.admin;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.dryrun.DryRun;
import org.jamespep.compiler.report.SmtpReport;
import org.jamespep.compiler.run.RunOptions;
import org.jamespep.compiler.run.Trace;
import org.jamespep.compiler.smtp.SmtpFilter;
import org.jamespep.james.server.PepServer;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.smtp.SmtpEnvelope;

/** A message that an admin wants tried on the server's files. */
record DryRunRequest(PepServer live, Envelope envelope, String recipient, MessageFile message) {
  /** With the rules in force, or else with the named file of the account's or the operator's. */
  Map<String, Object> forAccount(String address, Optional<String> rules, boolean traced)
      throws IOException {
    DryRun run = new DryRun(live.askingNobody(), address, recipient, envelope, message);
    RunOptions options = traced ? RunOptions.DELIVERY.tracedBy(new Trace()) : RunOptions.DELIVERY;
    if (rules.isPresent()) {
      Chain chain =
          run.undecided()
              .scope()
              .read(rules.get(), ChainCompiler.READER)
              .orElseThrow(() -> Refusals.notFound("No such rule file"));
      options = options.withRules(rules.get(), chain);
    }
    return run.json(envelope.id(), options);
  }

  Map<String, Object> forFilters(String helo, boolean authenticated) {
    SmtpFilter filter = new SmtpFilter(Folder.filterFiles(live), live.cache(), live.limits());
    var session =
        new SmtpEnvelope(
            envelope.sender(),
            List.of(recipient),
            envelope.clientIp(),
            helo,
            "127.0.0.1",
            authenticated);
    return SmtpReport.json(
        envelope.id(), filter.decide(session, new MessageView(message, live.limits())));
  }
}
