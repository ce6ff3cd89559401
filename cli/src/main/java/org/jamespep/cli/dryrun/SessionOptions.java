package org.jamespep.cli.dryrun;

import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.net.IpAddress;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.scope.Hops;
import org.jamespep.matchers.smtp.SmtpEnvelope;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The SMTP session of a dry run: the envelope, and what only a connection would tell. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class SessionOptions {
  @Mixin private EnvelopeOptions envelope;

  @Option(names = "--helo", paramLabel = "NAME", description = "The client's HELO name.")
  private String helo = "";

  @Option(
      names = "--server-ip",
      paramLabel = "IP",
      description = "The value of $MyIP. Default: 127.0.0.1.")
  private String serverIp = "127.0.0.1";

  @Option(names = "--authenticated", description = "The client has logged in.")
  private boolean authenticated;

  public void check() throws BadSyntax {
    envelope.check();
    if (IpAddress.parse(serverIp).isEmpty()) {
      throw new BadSyntax("--server-ip: \"" + serverIp + "\" is not an IP address");
    }
  }

  public SmtpEnvelope envelope(MessageFile file, MessageView message) {
    Envelope given = envelope.envelope(file, message);
    return new SmtpEnvelope(
        given.sender(),
        envelope.recipients(message),
        given.clientIp().isEmpty() ? lastClient(message) : given.clientIp(),
        helo,
        serverIp,
        authenticated);
  }

  /** A head that cannot be read is reported by the rules. */
  private static String lastClient(MessageView message) {
    try {
      return message.headers("received").stream()
          .flatMap(received -> Hops.clientIn(received.raw().value()).stream())
          .findFirst()
          .orElse("");
    } catch (CannotTell e) {
      return "";
    }
  }
}
