package org.jamespep.cli.dryrun;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.run.RunOptions;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.text.SubAddress;

/** Makes the server's dry runs for one account, from what the command line says. */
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

  /**
   * @deprecated Use {@link #of}.
   */
  @Deprecated
  public Outcome decide(MessageFile message) {
    return of(message).decide(RunOptions.implied()).outcome();
  }

  /**
   * @deprecated Use {@link #of}.
   */
  @Deprecated
  public Outcome decide(MessageFile message, String name, Chain rules) {
    return of(message).decide(RunOptions.implied().withRules(name, rules)).outcome();
  }

  public String subject(MessageFile message) {
    return of(message).undecided().subject(200);
  }

  @Internal
  public org.jamespep.compiler.dryrun.DryRun of(MessageFile file) {
    MessageView headers = new MessageView(file, server.limits());
    String recipient = envelope.recipient(headers, namedOwner);
    owner = namedOwner.orElse(SubAddress.baseOf(recipient));
    return new org.jamespep.compiler.dryrun.DryRun(
        server, owner, recipient, envelope.envelope(file, headers), file);
  }
}
