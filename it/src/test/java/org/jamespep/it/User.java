package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.mail.Flags;
import javax.mail.Folder;
import javax.mail.Message;
import javax.mail.MessagingException;
import javax.mail.Session;
import javax.mail.Store;
import org.jamespep.cli.sandbox.Ports;
import org.jamespep.cli.sandbox.RawMessage;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.SentMail;
import org.jamespep.cli.sandbox.SmtpSession;
import org.jamespep.cli.sandbox.StoredMail;

/** A user of a sandbox who belongs to one test, as do their two correspondents on other domains. */
record User(Sandbox sandbox, String name) {
  private static final AtomicInteger COUNT = new AtomicInteger();

  static User create(Sandbox sandbox) {
    var user = new User(sandbox, "user" + COUNT.incrementAndGet());
    try {
      sandbox.addUser(user.address());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return user;
  }

  String address() {
    return name + "@example.test";
  }

  /** Who writes to this user. */
  String sender() {
    return name + "-sender@example.org";
  }

  /** Where this user forwards to. */
  String elsewhere() {
    return name + "-elsewhere@example.net";
  }

  Path file(String path) {
    return sandbox.layout().account(address()).resolve(path);
  }

  void rules(String... lines) throws IOException {
    Files.write(file("mailrule"), List.of(lines));
    // A file that has just been written in place would be watched for a second.
    Files.setLastModifiedTime(file("mailrule"), FileTime.from(Instant.now().minusSeconds(60)));
  }

  String message(String subject, String body) {
    return String.join(
        "\r\n", "From: " + sender(), "To: " + address(), "Subject: " + subject, "", body, "");
  }

  void receive(String subject) throws IOException {
    receiveRaw(message(subject, "Hello."));
  }

  /** Returns when James has finished with the message, so what is absent then stays absent. */
  void receiveRaw(String message) throws IOException {
    sandbox.deliver(sender(), List.of(address()), message.getBytes(UTF_8));
  }

  /** Sends so many messages over one connection, and waits for none of them to be delivered. */
  void queue(int count, String subject, String... recipients) throws IOException {
    try (var smtp = new SmtpSession(sandbox.ports().smtp())) {
      for (int i = 0; i < count; i++) {
        smtp.send(sender(), List.of(recipients), message(subject + " " + i, "Hi").getBytes(UTF_8));
      }
    }
  }

  List<StoredMail> mailbox() throws IOException {
    return sandbox.mailbox(address());
  }

  /** Each stored message as {@code folder: subject}. */
  List<String> stored() throws IOException, MessagingException {
    List<String> found = new ArrayList<>();
    for (StoredMail mail : mailbox()) {
      found.add(mail.folder() + ": " + mail.message().parse().getSubject());
    }
    return found;
  }

  RawMessage onlyMessage() throws IOException {
    List<StoredMail> all = mailbox();
    assertThat(all).hasSize(1);
    return all.get(0).message();
  }

  /** The outbox's mail to this user's correspondents. */
  List<SentMail> sent() throws IOException {
    return sandbox.outbox().stream()
        .filter(mail -> mail.recipients().stream().anyMatch(to -> to.startsWith(name + "-")))
        .toList();
  }

  SentMail onlySent() throws IOException {
    List<SentMail> all = sent();
    assertThat(all).hasSize(1);
    return all.get(0);
  }

  /** What PEP has logged about this user. */
  List<String> log() throws IOException {
    return sandbox.log().stream()
        .filter(line -> line.contains(" org.jamespep.") && line.contains(address()))
        // On a busy machine any account may count as slow.
        .filter(line -> !line.contains("waits for its turn"))
        .toList();
  }

  Store imap() throws MessagingException {
    var properties = new Properties();
    properties.setProperty("mail.imap.timeout", "60000");
    Store store = Session.getInstance(properties).getStore("imap");
    store.connect(Ports.HOST, sandbox.ports().imap(), address(), sandbox.password(address()));
    return store;
  }

  /** Each message as its folder and its flags, other than {@code \Recent}. */
  List<String> foldersAndFlags() throws MessagingException {
    List<String> found = new ArrayList<>();
    try (Store store = imap()) {
      for (Folder folder : store.getDefaultFolder().list("*")) {
        folder.open(Folder.READ_ONLY);
        for (Message message : folder.getMessages()) {
          Flags flags = message.getFlags();
          flags.remove(Flags.Flag.RECENT);
          found.add(
              Stream.concat(
                      Stream.of(folder.getFullName()),
                      Stream.of(flags.toString().split(" ", -1)).sorted())
                  .collect(Collectors.joining(" "))
                  .strip());
        }
        folder.close(false);
      }
    }
    return found;
  }
}
