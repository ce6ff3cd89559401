package org.jamespep.cli.dryrun;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.net.IpAddress;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The envelope of a dry run: what the flags say, and for the rest what the message says. */
public final class EnvelopeOptions {
  private static final String UNKNOWN_RECIPIENT = "user@localhost";

  @Option(
      names = "--sender",
      paramLabel = "ADDRESS",
      description = "MAIL FROM; \"<>\" is the null sender. Default: from the message.")
  private @Nullable String sender;

  @Option(
      names = "--recipient",
      paramLabel = "ADDRESS",
      description = "RCPT TO; test-smtp takes several. Default: from the message.")
  private List<String> recipients = new ArrayList<>();

  @Option(
      names = "--ip",
      paramLabel = "IP",
      description = "The connecting client. Default: from the Received headers.")
  private @Nullable String ip;

  public void check() throws BadSyntax {
    if (ip != null && IpAddress.parse(ip).isEmpty()) {
      throw new BadSyntax("--ip: \"" + ip + "\" is not an IP address");
    }
    for (String recipient : recipients) {
      if (unbracketed(recipient).indexOf('@') < 1) {
        throw new BadSyntax("--recipient: \"" + recipient + "\" is not a mail address");
      }
    }
  }

  public Envelope envelope(MessageFile file, MessageView message) {
    String from =
        sender != null
            ? unbracketed(sender)
            : returnPath(message)
                .or(() -> file.mboxSender().map(name -> name.contains("@") ? name : ""))
                .or(() -> firstAddress(message, "sender", "from"))
                .orElse("");
    return new Envelope(UUID.randomUUID().toString(), from, ip == null ? "" : ip);
  }

  public Optional<String> givenRecipient() {
    return recipients.stream().findFirst().map(EnvelopeOptions::unbracketed);
  }

  /** All that the flags give, or else the one that the message names. */
  public List<String> recipients(MessageView message) {
    return recipients.isEmpty()
        ? List.of(recipient(message, Optional.empty()))
        : recipients.stream().map(EnvelopeOptions::unbracketed).toList();
  }

  boolean hasSeveralRecipients() {
    return recipients.size() > 1;
  }

  /** The message's own word on whom it was for, if no flag says. */
  public String recipient(MessageView message, Optional<String> account) {
    return givenRecipient()
        .or(() -> firstAddress(message, "envelope-to", "x-original-to", "delivered-to"))
        .or(() -> account)
        .or(() -> firstAddress(message, "to", "cc"))
        .orElse(UNKNOWN_RECIPIENT);
  }

  private static Optional<String> returnPath(MessageView message) {
    return header(message, "return-path")
        .map(path -> path.addresses().stream().findFirst().map(Text::value).orElse(""));
  }

  private static Optional<String> firstAddress(MessageView message, String... headers) {
    return Stream.of(headers)
        .flatMap(name -> header(message, name).stream())
        .flatMap(header -> header.addresses().stream())
        .map(Text::value)
        .filter(address -> address.indexOf('@') > 0)
        .findFirst();
  }

  /** A head that cannot be read is reported by the first rule that needs it. */
  private static Optional<Header> header(MessageView message, String name) {
    try {
      return message.header(name);
    } catch (CannotTell e) {
      return Optional.empty();
    }
  }

  private static String unbracketed(String address) {
    return address.strip().replaceAll("^<(.*)>$", "$1");
  }
}
