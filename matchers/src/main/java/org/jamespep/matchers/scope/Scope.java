package org.jamespep.matchers.scope;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.jamespep.Internal;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.message.Part;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Dialect;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.FileSource;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.site.Site;
import org.jamespep.matchers.site.Workload;
import org.jamespep.matchers.text.Text;
import org.jspecify.annotations.Nullable;

/** All that one recipient's rules can see. For one thread. */
public final class Scope {
  private final Arrival arrival;
  private final Account account;
  private final Supplier<List<String>> originalRecipients;
  private final Memory memory;
  private final Budget budget;
  private @Nullable List<Text> envelopeTo;
  private RuleFacts ruleFacts = RuleFacts.NONE;
  private @Nullable FileSource author;
  private @Nullable Workload workload;
  private @Nullable Part part;
  private @Nullable MessageView asFarAsRead;

  public Scope(
      Arrival arrival, Account account, Supplier<List<String>> originalRecipients, Memory memory) {
    this.arrival = arrival;
    this.account = account;
    this.originalRecipients = originalRecipients;
    this.memory = memory;
    // From the id, so that a mail that James hands over again takes the same way through the rules.
    memory.draw = () -> 1 + (int) (Long.parseLong(deliveryId().substring(20), 16) % 100);
    this.budget = new Budget(Duration.ofMillis(limits().get(Limit.MATCHING_MILLIS)));
  }

  public static Scope of(Arrival arrival, Mail mail, MailAddress recipient, Memory memory) {
    Site site = arrival.site();
    return new Scope(
        arrival,
        site.account(recipient.asString()),
        () -> site.originalRecipients(mail, arrival.message(), recipient),
        memory);
  }

  public Arrival arrival() {
    return arrival;
  }

  public Site site() {
    return arrival.site();
  }

  public Limits limits() {
    return site().limits();
  }

  public MessageView message() {
    return asFarAsRead == null ? arrival.message() : asFarAsRead;
  }

  /**
   * The headers as tests and references see them, after the rules' edits. PEP's own guards, such as
   * those against loops, read {@link #message}, which no rule can change.
   */
  @Internal
  public List<Header> headers() throws CannotTell {
    return memory.headerEdits().headersOf(message());
  }

  @Internal
  public List<Header> headers(String lowerCaseName) throws CannotTell {
    return memory.headerEdits().headersOf(message(), lowerCaseName);
  }

  /** Asks of as much of the message as can be read. What the answer lacks may yet be there. */
  @Internal
  public <T> T onWhatWasRead(Supplier<T> question) {
    asFarAsRead = arrival.message().asFarAsRead();
    try {
      return question.get();
    } finally {
      asFarAsRead = null;
    }
  }

  public Envelope envelope() {
    return arrival.envelope();
  }

  public Account account() {
    return account;
  }

  public Memory memory() {
    return memory;
  }

  public Budget budget() {
    return budget;
  }

  public List<Text> envelopeTo() {
    if (envelopeTo == null) {
      envelopeTo = originalRecipients.get().stream().map(Text::of).toList();
    }
    return envelopeTo;
  }

  /** Unique to this message and recipient, and the same if James hands the mail over again. */
  public String deliveryId() {
    byte[] name = (arrival.origin() + "\n" + account.address()).getBytes(UTF_8);
    return UUID.nameUUIDFromBytes(name).toString().replace("-", "");
  }

  /**
   * Like {@link #deliveryId}, but it also tells apart the mails that James has made of one, such as
   * a notice and the mail that it is about. It reads the whole body.
   */
  public String fingerprint() throws IOException {
    return fingerprintFor(envelopeTo().get(0).value());
  }

  /** The fingerprint if the sender had written to that address. */
  public String fingerprintFor(String address) throws IOException {
    String all = String.join("\n", deliveryId(), envelope().sender(), address, arrival.digest());
    return UUID.nameUUIDFromBytes(all.getBytes(UTF_8)).toString().replace("-", "");
  }

  public boolean isClassic() {
    return (memory.dialect == null ? site().dialect() : memory.dialect) == Dialect.CLASSIC;
  }

  public ZonedDateTime now() {
    return arrival.time().atZone(memory.zone == null ? site().clock().getZone() : memory.zone);
  }

  /** The part that a part rule is looking at; null in any other rule. */
  public @Nullable Part part() {
    return part;
  }

  public void setPart(@Nullable Part part) {
    this.part = part;
  }

  public Workload workload() {
    if (workload == null) {
      workload = new Workload(limits());
    }
    return workload;
  }

  public RuleFacts ruleFacts() {
    return ruleFacts;
  }

  public void setRuleFacts(RuleFacts ruleFacts) {
    this.ruleFacts = ruleFacts;
  }

  /** Set while another user's rules run, so that they find the files that were written for them. */
  public void setAuthor(@Nullable FileSource author) {
    this.author = author;
  }

  /** Reads a list or reply file: the author's, else the account's, else a global one. */
  public <T> Optional<T> read(String name, FileCache.Reader<T> reader) throws IOException {
    FileCache cache = site().cache();
    Optional<T> found =
        author == null ? Optional.empty() : cache.get(author, name, reader, workload());
    if (found.isEmpty()) {
      found = cache.get(account.files(), name, reader, workload());
    }
    return found.isPresent() ? found : cache.get(site().globalFiles(), name, reader);
  }
}
