package org.jamespep.james.admin;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.report.OutcomeJson;
import org.jamespep.compiler.report.SmtpReport;
import org.jamespep.compiler.report.TraceReport;
import org.jamespep.compiler.run.Filter;
import org.jamespep.compiler.run.Trace;
import org.jamespep.compiler.smtp.SmtpFilter;
import org.jamespep.james.server.AccountStore;
import org.jamespep.james.server.Host;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Outbox;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.smtp.SmtpEnvelope;

/** A dry run on the server's files, which has no way to send mail or to ask other servers. */
record Rehearsal(PepServer live, Envelope envelope, String recipient, MessageFile message) {
  /** With the rules in force, or else with the named file of the account's or the operator's. */
  Map<String, Object> forAccount(String address, Optional<String> rules, boolean traced)
      throws IOException {
    PepServer server =
        new PepServer(
            live.settings(),
            new Silent(live.host()),
            new SameFiles(live),
            live.globalFiles(),
            live.clock());
    Scope scope =
        new Scope(
            new Arrival(envelope, message, server),
            server.account(address),
            () -> List.of(recipient),
            new Memory());
    Delivery delivery = new Delivery(scope, server);
    Runnable deciding = () -> server.decide(delivery);
    if (rules.isPresent()) {
      Chain chain =
          scope
              .read(rules.get(), ChainCompiler.READER)
              .orElseThrow(() -> Refusals.notFound("No such rule file"));
      deciding = () -> Filter.decideWith(delivery, rules.get(), chain);
    }
    List<Trace.Line> trace = List.of();
    if (traced) {
      trace = Trace.of(deciding);
    } else {
      deciding.run();
    }
    Map<String, Object> json = OutcomeJson.of(envelope.id(), delivery.outcome());
    if (traced) {
      json.put("trace", TraceReport.json(trace));
    }
    return json;
  }

  Map<String, Object> forFilters(String helo, boolean authenticated) {
    SmtpFilter filter =
        new SmtpFilter(Folder.filters(live).writable(), live.cache(), live.limits());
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

  private record SameFiles(PepServer live) implements AccountStore {
    @Override
    public AccountFiles filesOf(String address) {
      return live.filesOf(live.account(address));
    }

    @Override
    public AccountFiles shared() {
      return live.sharedFiles();
    }
  }

  private record Silent(Host james) implements Host {
    @Override
    public String login(String address) {
      return james.login(address);
    }

    @Override
    public long mailboxBytes(String login) throws CannotTell {
      return james.mailboxBytes(login);
    }

    @Override
    public List<String> originalRecipients(Mail mail, MessageView view, MailAddress address) {
      return List.of(address.asString());
    }

    @Override
    public Outbox outbox() {
      return (sender, recipients, mail) -> {
        throw new IOException("a dry run sends nothing");
      };
    }

    @Override
    public boolean isLocal(MailAddress address) {
      return james.isLocal(address);
    }

    @Override
    public void handBack(HandBack mail) throws IOException {
      throw new IOException("a dry run sends nothing");
    }

    @Override
    public boolean receivesOwnAddresses() {
      return james.receivesOwnAddresses();
    }

    @Override
    public boolean mayAskOthers() {
      return false;
    }
  }
}
