package org.jamespep.mailets.known;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.reply.AutomaticMail;
import org.jamespep.mailets.reply.Ledger;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.AccountFull;
import org.jamespep.mailets.store.Content;
import org.jamespep.mailets.store.LineAppend;
import org.jamespep.mailets.store.StateFile;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.IsKnown;
import org.jamespep.matchers.list.KnownList;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.site.StateFormat;
import org.jamespep.matchers.text.SenderTags;
import org.jamespep.matchers.text.Text;
import org.jamespep.matchers.text.TextFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads and changes one account's {@link KnownList}. Each change is durable when it returns, and
 * leaves the other lines as they are. Adding those who are listed takes no lock and writes nothing.
 */
@Internal
public final class KnownSenders {
  private static final Logger LOG = LoggerFactory.getLogger(KnownSenders.class);
  private static final String HEADING =
      "# The senders for whom \"known\" is true: one address, or *@domain, a line.\n";
  private static final String CONFIRMED = AccountFiles.STATE + "challenge/confirmed/";
  private static final int PARTS_OF_CAP = 10;
  private static final int HEAP_BYTES_PER_BYTE = 16;

  private final Server server;
  private final Account account;
  private final AccountFiles files;

  /**
   * What came of adding.
   *
   * @param count the new lines
   * @param refusal why some were left out, such as that the list is full
   */
  public record Added(int count, Optional<String> refusal) {
    public static final Added NONE = new Added(0, Optional.empty());
  }

  public KnownSenders(Server server, Account account) {
    this.server = server;
    this.account = account;
    this.files = server.filesOf(account);
  }

  /** The addresses and {@code *@domain} entries, in the file's order. */
  public List<String> entries() throws IOException {
    return lines().stream().flatMap(line -> entryOn(line).stream()).distinct().toList();
  }

  /**
   * Takes text from messages. The user's own addresses, and what is no address, are passed over.
   */
  public Added add(Collection<String> addresses) throws IOException {
    KnownList list = KnownList.in(files, server);
    Set<String> fresh = new LinkedHashSet<>();
    for (String address : addresses) {
      Optional<String> key = KnownList.keyOf(address).filter(each -> !list.has(each));
      if (key.isPresent() && !IsKnown.isOwn(server, account, address)) {
        fresh.add(key.get());
      }
    }
    return append(fresh);
  }

  /** Adds the From address, unless there are several. */
  public Added addAuthorOf(MessageView message) throws IOException, CannotTell {
    return add(KnownList.authorOf(message).stream().toList());
  }

  /** Adds the {@linkplain #recipientsOf recipients} of a message in a Sent folder. */
  public Added addRecipientsOf(MessageView message) throws IOException, CannotTell {
    return add(recipientsOf(message));
  }

  /**
   * Whom the user wrote to with a message in a Sent folder: To, Cc and Bcc. Nobody, if it is
   * automatic or somebody else's that was delivered.
   */
  public List<String> recipientsOf(MessageView message) throws IOException, CannotTell {
    // The To of a message that the user has redirected is its first author's choice.
    boolean resent = message.header("resent-from").isPresent();
    if (AutomaticMail.signIn(message).isPresent()
        || (message.header("delivered-to").isPresent() && !isFromUser(message, resent))) {
      return List.of();
    }
    List<String> recipients = new ArrayList<>();
    for (String name : List.of("to", "cc", "bcc")) {
      for (Header header : message.headers(resent ? "resent-" + name : name)) {
        header.addresses().forEach(address -> recipients.add(address.value()));
      }
    }
    return recipients;
  }

  private boolean isFromUser(MessageView message, boolean resent) throws IOException, CannotTell {
    List<Text> from =
        message.header(resent ? "resent-from" : "from").map(Header::addresses).orElse(List.of());
    return from.size() == 1 && IsKnown.isOwn(server, account, from.get(0).value());
  }

  /**
   * Adds what the user has typed, which may be {@code *@domain}. Never pass it a message's text.
   */
  public Added addEntry(String typed) throws IOException, BadSyntax {
    return append(KnownList.entryOn(typed).stream().toList());
  }

  /** Takes text from messages, so no {@code *@domain} goes. Returns whether any was listed. */
  public boolean remove(Collection<String> addresses) throws IOException {
    return delete(addresses.stream().flatMap(each -> KnownList.keyOf(each).stream()).toList());
  }

  public boolean removeAuthorOf(MessageView message) throws IOException, CannotTell {
    return remove(KnownList.authorOf(message).stream().toList());
  }

  /** Removes one of the {@link #entries}. */
  public boolean removeEntry(String typed) throws IOException, BadSyntax {
    return delete(KnownList.entryOn(typed).stream().toList());
  }

  /**
   * Notes that an envelope sender has answered a challenge, and adds them. The note is what lets
   * them past challenges, whatever their From says and whatever becomes of the list.
   */
  public void confirm(String sender) throws IOException {
    String plain = SenderTags.without(sender);
    confirmation(plain).replace(plain);
    try {
      add(List.of(plain));
    } catch (IOException e) {
      LOG.warn("cannot add to the known senders of {}: {}", account.address(), e.getMessage());
    }
  }

  public boolean isConfirmed(String sender) throws IOException {
    String plain = SenderTags.without(sender);
    // 0.1.0 left any tag in the address.
    return confirmation(plain).checkVersion()
        || (!plain.equalsIgnoreCase(sender) && confirmation(sender).checkVersion());
  }

  private StateFile<String> confirmation(String sender) {
    String name = CONFIRMED + Ledger.keyOf(sender.toLowerCase(Locale.ROOT));
    return new StateFile<>(files, name, StateFormat.ONE_LINE);
  }

  private Added append(Collection<String> entries) throws IOException {
    if (entries.isEmpty()) {
      return Added.NONE;
    }
    Added added;
    try {
      added = files.exclusively(() -> appendThoseThatFit(entries));
    } catch (IOException e) {
      if (!AccountFull.caused(e)) {
        throw e;
      }
      added = new Added(0, Optional.of("the account has no room for more in " + KnownList.FILE));
    }
    added
        .refusal()
        .ifPresent(why -> LOG.info("senders of {} stay unknown: {}", account.address(), why));
    return added;
  }

  private Added appendThoseThatFit(Collection<String> entries) throws IOException {
    KnownList list = KnownList.in(files, server);
    if (list.isSomethingElse()) {
      return new Added(0, Optional.of(KnownList.FILE + " is not a list of addresses"));
    }
    long size = files.size(KnownList.FILE);
    String heading = size == 0 ? HEADING : "";
    Charset charset = LineAppend.charsetOf(files, KnownList.FILE);
    // The last line may still need its end.
    long room = maxBytes() - size - (heading + "\n").getBytes(charset).length;
    List<String> lines = new ArrayList<>();
    for (String entry : entries) {
      if (!list.has(entry)) {
        String line = KnownList.lineFor(entry);
        room -= (line + "\n").getBytes(charset).length;
        if (room >= 0) {
          lines.add(line);
        }
      }
    }
    if (!lines.isEmpty()) {
      LineAppend.to(files, KnownList.FILE, heading + String.join("\n", lines));
    }
    return new Added(
        lines.size(),
        room >= 0
            ? Optional.empty()
            : Optional.of(KnownList.FILE + " is full at " + maxBytes() + " bytes"));
  }

  /** The list must stay readable, and leave the account room for what its rules save. */
  private long maxBytes() {
    Limits limits = server.limits();
    return LongStream.of(
            limits.get(Limit.KNOWN_BYTES),
            limits.get(Limit.LIST_FILE_BYTES),
            limits.get(Limit.COMPILED_BYTES) / HEAP_BYTES_PER_BYTE,
            limits.get(Limit.ACCOUNT_BYTES) / PARTS_OF_CAP)
        .min()
        .orElseThrow();
  }

  private boolean delete(List<String> entries) throws IOException {
    for (String entry : entries) {
      confirmation(entry).delete();
    }
    if (entries.stream().noneMatch(KnownList.in(files, server)::has)) {
      return false;
    }
    Set<String> gone = Set.copyOf(entries);
    return files.exclusively(
        () -> {
          String rest =
              lines().stream()
                  .filter(line -> entryOn(line).filter(gone::contains).isEmpty())
                  .map(line -> line + "\n")
                  .collect(Collectors.joining());
          files.replace(KnownList.FILE, Content.of(rest.getBytes(UTF_8)));
          return true;
        });
  }

  private List<String> lines() throws IOException {
    // This throws if the file is too large to read.
    KnownList.in(files, server);
    try (InputStream in = files.openText(KnownList.FILE)) {
      return TextFile.lines(in.readAllBytes());
    } catch (NoSuchFileException e) {
      return List.of();
    }
  }

  private static Optional<String> entryOn(String line) {
    try {
      return KnownList.entryOn(line);
    } catch (BadSyntax reportedByLookUps) {
      return Optional.empty();
    }
  }
}
