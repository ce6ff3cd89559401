package org.jamespep.james.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.mail.Flags;
import javax.mail.MessagingException;
import javax.mail.Session;
import javax.mail.internet.AddressException;
import javax.mail.internet.MimeMessage;
import org.apache.james.core.MailAddress;
import org.apache.james.core.MaybeSender;
import org.apache.james.core.Username;
import org.apache.mailet.Mail;
import org.apache.mailet.StorageDirective;
import org.apache.mailet.base.test.FakeMail;
import org.jamespep.compiler.run.RunOptions;
import org.jamespep.james.delivery.DeliveryLoop;
import org.jamespep.james.resume.Requeue;
import org.jamespep.james.server.AccountStore;
import org.jamespep.james.server.DiskStore;
import org.jamespep.james.server.Host;
import org.jamespep.james.server.Mailstore;
import org.jamespep.james.server.PepServer;
import org.jamespep.james.server.Settings;
import org.jamespep.james.turns.Turns;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.MailFolders;
import org.jamespep.mailets.delivery.Outbox;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.jspecify.annotations.Nullable;

/**
 * PEP without James: real files, rules and commits, with an outbox that only records. Set it up,
 * then {@link #deliver}. It may be changed between deliveries.
 */
public final class Scenario {
  public static final String ALICE = "alice@example.test";
  public static final String SENDER = "sam@sender.example";
  public static final String MESSAGE =
      """
      From: Sam Sender <sam@sender.example>
      To: alice@example.test
      Subject: Lunch on Friday

      Shall we?
      """;

  /** A message that the outbox took. The sender is empty for the null sender. */
  public record Sent(String sender, List<String> recipients, String message) {}

  /** A message that was handed back to James, with its text as it was then. */
  public record HandedBack(HandBack back, String message) {}

  /** A message that PEP itself put into a folder. */
  public record Stored(String login, String folder, Flags flags, String message) {}

  /** The mail as it would go on to LocalDelivery, and each recipient's outcome. */
  public record Result(Mail mail, Map<String, Outcome> outcomes) {
    public Outcome outcome() {
      return outcomes.get(ALICE);
    }
  }

  private final Path base;
  private final Map<String, String> settings =
      new HashMap<>(Map.of("timeZone", "UTC", "globalFiles", "global", "dnsResolvers", "none"));
  private final List<Sent> sent = new ArrayList<>();
  private final List<HandedBack> handedBack = new ArrayList<>();
  private final List<Stored> stored = new ArrayList<>();
  private final MemoryMailstore mailstore = new MemoryMailstore();
  private final Set<String> refused = new HashSet<>();
  private Instant now = Instant.parse("2024-03-06T12:30:00Z");
  private String sender = SENDER;
  private String clientIp = "192.0.2.7";
  private @Nullable String alias;
  private @Nullable PepServer server;
  private @Nullable AccountStore store;
  private boolean subAddresses;
  private int mails;

  /** Everything is kept under {@code base}, an empty folder. */
  public Scenario(Path base) {
    this.base = base;
    try {
      Files.createDirectories(base.resolve("global"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sets a parameter of the PepRules element. */
  public Scenario setting(String name, String value) {
    settings.put(name, value);
    server = null;
    return this;
  }

  /** Takes the place of the folders under {@code base}. */
  public Scenario store(AccountStore other) {
    store = other;
    server = null;
    return this;
  }

  public Scenario now(Instant time) {
    now = time;
    server = null;
    return this;
  }

  /** Empty for the null sender. */
  public Scenario sender(String address) {
    sender = address;
    return this;
  }

  public Scenario clientIp(String address) {
    clientIp = address;
    return this;
  }

  /** The addresses in RCPT TO, with spaces between them, where that is not the recipient's own. */
  public Scenario alias(String address) {
    alias = address;
    return this;
  }

  /** Has {@code alice+shop@} be Alice's, as James 3.9 does. */
  public Scenario withSubAddresses() {
    subAddresses = true;
    return this;
  }

  /** Makes the outbox fail for mail to this address, or the mailbox for this folder. */
  public Scenario refuseMailTo(String address) {
    refused.add(address);
    return this;
  }

  public Scenario rules(String text) throws IOException {
    return file(ALICE, "mailrule", text);
  }

  public Scenario file(String account, String name, String text) throws IOException {
    return write(path(account, name), text);
  }

  public Scenario globalFile(String name, String text) throws IOException {
    return write(base.resolve("global").resolve(name), text);
  }

  private Scenario write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    // A file that is new and has no last newline would be watched for a second.
    Files.setLastModifiedTime(file, FileTime.from(Instant.now().minusSeconds(60)));
    return this;
  }

  public Path path(String account, String name) {
    return base.resolve("accounts").resolve(account).resolve(name);
  }

  /** All that has been sent so far, in order. */
  public List<Sent> sent() {
    return List.copyOf(sent);
  }

  public List<Stored> stored() {
    return List.copyOf(stored);
  }

  /** Mail that was there before. Deliveries do not add to it. */
  public MemoryMailstore mailstore() {
    return mailstore;
  }

  public List<HandedBack> handedBack() {
    return List.copyOf(handedBack);
  }

  public PepServer server() throws BadSyntax {
    if (server == null) {
      Settings read = Settings.read(new XmlParameters(settings), base);
      server =
          new PepServer(
              read,
              new RecordingHost(),
              store == null ? new DiskStore(read.accounts(), read.stateFolder()) : store,
              PepServer.globalFilesOf(read),
              Clock.fixed(now, ZoneOffset.UTC));
    }
    return server;
  }

  /** A mail to these recipients, or else to Alice. The message may have LF line ends. */
  public Mail mail(String message, String... recipients) throws MessagingException {
    byte[] bytes = message.replaceAll("\r?\n", "\r\n").getBytes(UTF_8);
    FakeMail.Builder mail =
        FakeMail.builder()
            .name("mail" + ++mails)
            .state(Mail.TRANSPORT)
            .remoteAddr(clientIp)
            .sender(
                sender.isEmpty()
                    ? MaybeSender.nullSender()
                    : MaybeSender.of(new MailAddress(sender)))
            .mimeMessage(
                new MimeMessage(
                    Session.getInstance(new Properties()), new ByteArrayInputStream(bytes)));
    for (String recipient : recipients.length == 0 ? List.of(ALICE) : List.of(recipients)) {
      mail.recipient(recipient);
    }
    return mail.build();
  }

  /** Runs a recipient's rules and commits nothing. */
  public Delivery decide(Mail mail, MailAddress recipient) throws BadSyntax {
    Scope scope = Scope.of(Arrival.of(mail, server()), mail, recipient, new Memory());
    Delivery delivery = new Delivery(scope, server());
    server().decide(delivery, RunOptions.DELIVERY);
    return delivery;
  }

  /** Runs the server's delivery loop for these recipients, or else for Alice. */
  public Result deliver(String message, String... recipients) throws MessagingException, BadSyntax {
    return deliver(mail(message, recipients));
  }

  public Result deliver(Mail mail) throws BadSyntax {
    RecordingCaller caller = new RecordingCaller();
    server().injector().getInstance(DeliveryLoop.class).deliver(mail, caller);
    return new Result(mail, caller.outcomes);
  }

  private static final class RecordingCaller implements DeliveryLoop.Caller {
    final Map<String, Outcome> outcomes = new LinkedHashMap<>();

    @Override
    public boolean isLocal(MailAddress recipient) {
      return true;
    }

    @Override
    public void noteResumePoint(Mail mail) {}

    @Override
    public Optional<Turns> turns() {
      return Optional.empty();
    }

    @Override
    public Requeue requeue() {
      throw new AssertionError("a store on disk is never unreachable");
    }

    @Override
    public DeliveryLoop.Ending begin(MailAddress recipient) {
      return (end, outcome) ->
          outcomes.put(
              recipient.asString(),
              outcome.orElseThrow(() -> new AssertionError("the delivery met a fault")));
    }
  }

  /** The recipients that LocalDelivery would store the mail for. */
  public static List<String> recipientsOf(Mail mail) {
    return mail.getRecipients().stream().map(MailAddress::asString).toList();
  }

  /** The flags that James would set on a recipient's copy. */
  public static Flags flagsFor(Mail mail, String recipient) {
    return StorageDirective.fromMail(Username.of(recipient), mail).getFlags().orElseGet(Flags::new);
  }

  /** Their names in IMAP, sorted, each after a space. */
  public static String namesOf(Flags flags) {
    return Stream.of(flags.toString().split(" ", -1))
        .filter(name -> !name.isEmpty())
        .sorted()
        .map(" "::concat)
        .collect(Collectors.joining());
  }

  /** The headers that James would add to a recipient's copy, as {@code Name: value}. */
  public static List<String> headersFor(Mail mail, String recipient) throws AddressException {
    return mail
        .getPerRecipientSpecificHeaders()
        .getHeadersForRecipient(new MailAddress(recipient))
        .stream()
        .map(header -> header.getName() + ": " + header.getValue())
        .toList();
  }

  private final class RecordingFolders implements MailFolders {
    @Override
    public List<String> names(String login) {
      return stored.stream()
          .filter(each -> each.login().equals(login))
          .map(Stored::folder)
          .distinct()
          .toList();
    }

    @Override
    public String open(String login, String name) {
      mailstore.folder(login, name);
      return name;
    }

    @Override
    public void store(String login, String folder, NewMessage message) throws IOException {
      if (refused.contains(folder)) {
        throw new IOException("the mailbox is full");
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      message.content().writeTo(bytes);
      stored.add(new Stored(login, folder, message.flags(), bytes.toString(UTF_8)));
    }
  }

  private final class RecordingHost implements Host {
    @Override
    public Optional<MailFolders> mailFolders() {
      return Optional.of(new RecordingFolders());
    }

    @Override
    public Optional<Mailstore> mailstore() {
      return Optional.of(mailstore);
    }

    @Override
    public String login(String address) {
      return subAddresses ? address.replaceFirst("\\+[^@]*", "") : address;
    }

    @Override
    public long mailboxBytes(String login) {
      return 0;
    }

    @Override
    public List<String> membersOf(String address) {
      return address.equals(alias) ? List.of(ALICE) : List.of();
    }

    @Override
    public List<String> originalRecipients(Mail mail, MessageView message, MailAddress recipient) {
      return alias == null ? List.of(recipient.asString()) : List.of(alias.split(" ", -1));
    }

    @Override
    public Outbox outbox() {
      return this::record;
    }

    @Override
    public void handBack(HandBack back) throws IOException {
      if (refused.contains(back.account())) {
        throw new IOException("the spool is full");
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      back.message().writeTo(bytes);
      handedBack.add(new HandedBack(back, bytes.toString(UTF_8)));
    }

    @Override
    public boolean receivesOwnAddresses() {
      return true;
    }

    private void record(String from, List<String> recipients, Content message) throws IOException {
      if (!Collections.disjoint(refused, recipients)) {
        throw new IOException("the spool is full");
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      message.writeTo(bytes);
      sent.add(new Sent(from, recipients, bytes.toString(UTF_8)));
    }
  }
}
