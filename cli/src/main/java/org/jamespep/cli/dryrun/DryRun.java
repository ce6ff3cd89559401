package org.jamespep.cli.dryrun;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.run.Filter;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;

/** Decides what one account's rules would do with messages, and commits nothing. */
public final class DryRun {
  private final PepServer server;
  private final EnvelopeOptions envelope;
  private final Optional<String> namedOwner;

  /** May differ from message to message, when only the messages say whom they are for. */
  private String owner = "";

  public DryRun(
      Path account, ServerOptions options, EnvelopeOptions envelope, Clock clock, long mailboxBytes)
      throws BadSyntax {
    envelope.check();
    if (envelope.hasSeveralRecipients()) {
      throw new BadSyntax("--recipient: an account's rules run for one recipient at a time");
    }
    if (Files.isRegularFile(account)) {
      throw new BadSyntax(
          "--account: " + account + " is not a folder; to name a rule file, use --rules");
    }
    this.envelope = envelope;
    this.namedOwner = ownerOf(account);
    this.server =
        options.server(account, address -> address.equalsIgnoreCase(owner), clock, mailboxBytes);
  }

  /** A folder that is named as an address is that user's, and a different recipient is an alias. */
  private static Optional<String> ownerOf(Path account) {
    return Optional.ofNullable(account.toAbsolutePath().normalize().getFileName())
        .map(Path::toString)
        .filter(name -> name.indexOf('@') > 0);
  }

  public PepServer server() {
    return server;
  }

  /** Runs the rules that are in force for the account. */
  public Outcome decide(MessageFile message) {
    Delivery delivery = delivery(message);
    server.decide(delivery);
    return delivery.outcome();
  }

  /** Runs other rules, with the account's lists and includes. */
  public Outcome decide(MessageFile message, String name, Chain rules) {
    Delivery delivery = delivery(message);
    Filter.decideWith(delivery, name, rules);
    return delivery.outcome();
  }

  public String subject(MessageFile message) {
    return delivery(message).subject(200);
  }

  private Delivery delivery(MessageFile file) {
    MessageView headers = new MessageView(file, server.limits());
    String recipient = envelope.recipient(headers, namedOwner);
    owner = namedOwner.orElse(recipient);
    Arrival arrival = new Arrival(envelope.envelope(file, headers), file, server);
    return new Delivery(
        new Scope(arrival, server.account(owner), () -> List.of(recipient), new Memory()), server);
  }
}
