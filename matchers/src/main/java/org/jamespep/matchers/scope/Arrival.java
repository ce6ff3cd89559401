package org.jamespep.matchers.scope;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.mailet.Mail;
import org.jamespep.Internal;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MailSource;
import org.jamespep.matchers.message.MessageSource;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scan.Verdicts;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Site;
import org.jspecify.annotations.Nullable;

/** One message with its envelope: all that its recipients share. For one thread. */
public final class Arrival {
  private final Envelope envelope;
  private final MessageView message;
  private final Site site;
  private final Instant time;
  private final Verdicts verdicts;
  private final Optional<Mail> mail;
  private final Optional<Stored> stored;
  private final Map<Object, Object> answers = new HashMap<>();
  private final Map<String, DuplicateCheck> duplicateChecks = new HashMap<>();
  private @Nullable String senderIp;
  private @Nullable String digest;

  /** A costly question about a message. */
  @FunctionalInterface
  public interface Question<T> {
    T ask() throws CannotTell;
  }

  /** For a message that is not passing through James, as in a dry run. */
  public Arrival(Envelope envelope, MessageSource source, Site site) {
    this(envelope, source, site, Optional.empty(), Optional.empty());
  }

  private Arrival(
      Envelope envelope,
      MessageSource source,
      Site site,
      Optional<Mail> mail,
      Optional<Stored> stored) {
    this.mail = mail;
    this.stored = stored;
    this.envelope = envelope;
    this.verdicts =
        mail.map(passing -> Verdicts.of(passing, site))
            .orElseGet(() -> new Verdicts(Verdicts.HEADERS, ""));
    this.message = new MessageView(source, site.limits(), verdicts.hidden());
    this.site = site;
    this.time = site.clock().instant();
  }

  public static Arrival of(Mail mail, Site site) {
    return new Arrival(
        Envelope.of(mail), new MailSource(mail), site, Optional.of(mail), Optional.empty());
  }

  /** For a message that was delivered earlier, and is read from a mailbox. */
  @Internal
  public static Arrival ofStored(
      Envelope envelope, MessageSource source, Site site, Stored stored) {
    return new Arrival(envelope, source, site, Optional.empty(), Optional.of(stored));
  }

  /** Empty in a delivery. */
  @Internal
  public Optional<Stored> stored() {
    return stored;
  }

  public Envelope envelope() {
    return envelope;
  }

  public MessageView message() {
    return message;
  }

  /** A message that is not passing through James is taken as already marked. */
  public Verdicts verdicts() {
    return verdicts;
  }

  public Site site() {
    return site;
  }

  /** The mail in James, to read what earlier mailets and hooks have noted on it. */
  public Optional<Mail> mail() {
    return mail;
  }

  /**
   * Asks once for all recipients. A failure is remembered too, so a time-out is waited for once.
   */
  public <T> T once(Object key, Class<T> type, Question<T> question) throws CannotTell {
    Object answer = answers.get(key);
    if (answer == null) {
      try {
        answer = question.ask();
      } catch (CannotTell e) {
        answer = e;
      }
      answers.put(key, answer);
    }
    if (answer instanceof CannotTell failure) {
      throw failure;
    }
    return type.cast(answer);
  }

  /** Whether a rule has sent this mail, because of another. */
  @Internal
  public boolean isCaused() {
    return Origin.causeIn(origin()).isPresent();
  }

  /** Names the accepted message that this mail is, or that has set it off. */
  @Internal
  public String cause() throws IOException {
    Optional<String> carried = Origin.causeIn(origin());
    if (carried.isPresent()) {
      return carried.get();
    }
    // James may use a JMAP name twice.
    String name = lastingName() + digest();
    return HexFormat.of()
        .toHexDigits(UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).getLeastSignificantBits());
  }

  /** The same for a mail and the copies that James makes of it, on every try. */
  @Internal
  public String lastingName() {
    String origin = origin();
    // James cuts the start off a name as it splits a mail.
    return origin.substring(Math.max(0, origin.length() - 32));
  }

  DuplicateCheck duplicateCheckFor(Account account) {
    return duplicateChecks.computeIfAbsent(account.address(), address -> new DuplicateCheck());
  }

  String origin() {
    return mail.map(Origin::of).orElse(envelope.id());
  }

  /** Of the body alone, since mailets may write other headers on each try. */
  String digest() throws IOException {
    if (digest == null) {
      try (InputStream body = message.source().body()) {
        MessageDigest sha = MessageDigest.getInstance("SHA-256");
        body.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), sha));
        digest = HexFormat.of().formatHex(sha.digest());
      } catch (NoSuchAlgorithmException e) {
        throw new IllegalStateException("this Java has no SHA-256", e);
      }
    }
    return digest;
  }

  public Instant time() {
    return time;
  }

  /** The client, or the first untrusted hop before it if it is a trusted relay. May be empty. */
  public String senderIp() throws CannotTell {
    if (senderIp == null) {
      senderIp = Hops.firstUntrusted(envelope.clientIp(), message, site.trustedRelays());
    }
    return senderIp;
  }
}
