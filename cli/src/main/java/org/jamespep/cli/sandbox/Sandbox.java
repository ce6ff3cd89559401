package org.jamespep.cli.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.jamespep.Internal;

/**
 * James as it ships, on loopback and in a JVM of its own, with PEP put in by {@code pep install}.
 * Users and their files last from one start to the next; mailboxes and aliases are in memory.
 */
public final class Sandbox implements AutoCloseable {
  /** Starts James sooner at the price of its top speed. */
  public static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  private final Setup setup;
  private final FileChannel lock;
  private final Credentials credentials;
  private final JamesProcess james;
  private final Ports ports;
  private final int submissionPort;
  private final int lmtpPort;

  private Sandbox(Setup setup, FileChannel lock) throws IOException {
    this.setup = setup;
    this.lock = lock;
    setup.ports().requireFree();
    credentials = new Credentials(layout().credentials());
    setup.install();
    james = new JamesProcess(layout(), setup.jvmOptions());
    try {
      List<Integer> open = james.awaitStart();
      ports = new Ports(open.get(0), open.get(1), open.get(2));
      submissionPort = open.get(3);
      lmtpPort = open.get(4);
      for (String user : credentials.users()) {
        register(user);
      }
    } catch (IOException | RuntimeException e) {
      james.close();
      throw e;
    }
  }

  public static Sandbox start(Setup setup) throws IOException {
    Build.requireCheckout();
    Layout layout = setup.layout();
    layout.create();
    var lock =
        FileChannel.open(
            layout.james().resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (!acquired(lock)) {
        throw new SandboxException("another sandbox is running in " + layout.root());
      }
      return new Sandbox(setup, lock);
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  private static boolean acquired(FileChannel lock) throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisJvm) {
      return false;
    }
  }

  /** Stops this sandbox and returns a new one on the same folder. */
  public Sandbox restart() throws IOException {
    close();
    return start(setup);
  }

  public Layout layout() {
    return setup.layout();
  }

  public Ports ports() {
    return ports;
  }

  /** A second SMTP port, as 587 is in James's samples. */
  public int submissionPort() {
    return submissionPort;
  }

  public int lmtpPort() {
    return lmtpPort;
  }

  public synchronized List<String> users() {
    return credentials.users();
  }

  public synchronized String password(String user) {
    return credentials.password(user);
  }

  /** Adds a user with an empty account folder, and their domain if it is new. */
  public synchronized void addUser(String address) throws IOException {
    credentials.add(address);
    register(address);
  }

  /** Removes a user until the next start, behind WebAdmin's back, as James's JMX command does. */
  public void removeUser(String address) throws IOException {
    james.tell("remove", setup.loginOf(address));
  }

  public void addDomain(String domain) throws IOException {
    james.tell("domain", domain);
  }

  public void addAlias(String alias, String user) throws IOException {
    james.tell("alias", alias, user);
  }

  /** Adds a JMAP filter that files mail in a new folder. Only the value may have spaces. */
  @Internal
  public void addJmapFilter(
      String user, String field, String comparator, String value, String folder)
      throws IOException {
    james.tell("filter", user, String.join(" ", folder, field, comparator, value));
  }

  /** Returns once James has finished with all mail so far, forwards and bounces included. */
  public void drain() throws IOException {
    james.tell("drain");
  }

  /** Sends over SMTP and drains the spool. An empty sender is the null sender. */
  public void deliver(String sender, List<String> recipients, byte[] message) throws IOException {
    try (var smtp = new SmtpSession(ports.smtp())) {
      smtp.send(sender, recipients, message);
    }
    drain();
  }

  /** All of a user's mail, read over IMAP. */
  public List<StoredMail> mailbox(String user) throws IOException {
    return StoredMail.fetchAll(ports.imap(), setup.loginOf(user), password(user));
  }

  /** Moves the messages of a mail folder into the directory of that name, without IMAP. */
  public void takeMail(String user, Path directory) throws IOException {
    james.tell("take", user, directory.toAbsolutePath().toString());
  }

  /** All mail for other domains, oldest first. */
  public List<SentMail> outbox() throws IOException {
    return SentMail.readAll(layout().outbox());
  }

  public List<String> log() throws IOException {
    return new String(Files.readAllBytes(layout().log()), UTF_8).lines().toList();
  }

  /** Waits for James's process to end and returns its exit status. */
  public int awaitExit() throws InterruptedException {
    return james.awaitExit();
  }

  @Override
  public void close() {
    james.close();
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void register(String user) throws IOException {
    addDomain(user.substring(user.indexOf('@') + 1));
    james.tell("user", user, credentials.password(user));
    Files.createDirectories(layout().account(user));
  }
}
