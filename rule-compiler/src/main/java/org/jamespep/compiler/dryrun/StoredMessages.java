package org.jamespep.compiler.dryrun;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.compiler.run.Filter;
import org.jamespep.compiler.run.RunOptions;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.field.FlagsSoFar;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.MessageSource;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.DuplicateCheck;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.scope.Stored;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.text.Excerpt;
import org.jamespep.matchers.text.Text;

/**
 * Puts messages from one account's mailbox before its rules. Their envelopes are gone, so the
 * headers stand in for them, and no other server is asked anything.
 */
@Internal
public final class StoredMessages {
  private static final Pattern RECEIVED_FOR = Pattern.compile("\\sfor\\s++<?([^<>\\s;]{3,320}+)");

  /** Each may cost a query. */
  private static final int MAX_ADDRESSES_TRIED = 100;

  private static final int MAX_ADDRESSES_REMEMBERED = 10_000;

  private final Server server;
  private final Account account;
  private final Cache<String, Boolean> own =
      Caffeine.newBuilder().maximumSize(MAX_ADDRESSES_REMEMBERED).build();

  public StoredMessages(Server server, Account account) {
    this.server = server instanceof Decider running ? running.askingNobody() : server;
    this.account = account;
  }

  /** The message as if it came again. */
  public DryRun dryRunOf(MessageSource message) {
    MessageView view = new MessageView(message, server.limits());
    return new DryRun(server, account.address(), recipientOf(view), envelopeOf(view), message);
  }

  /**
   * The message where it is, by these rules alone. What the server's features did at its delivery,
   * such as filing junk, is not done again.
   */
  public Delivery decide(MessageSource message, Stored stored, RunOptions options) {
    MessageView view = new MessageView(message, server.limits());
    Arrival arrival = Arrival.ofStored(envelopeOf(view), message, server, stored);
    Memory memory = new Memory();
    memory.set(FlagsSoFar.ADDED, stored.flags());
    Scope scope = new Scope(arrival, account, () -> List.of(recipientOf(view)), memory);
    DuplicateCheck.of(scope).assumeFirst();
    Delivery delivery = new Delivery(scope, server);
    new Filter(Map.of()).decide(delivery, options);
    return delivery;
  }

  private static Envelope envelopeOf(MessageView view) {
    return new Envelope(UUID.randomUUID().toString(), senderOf(view), "");
  }

  /** The address of this account that the message came to, as far as its headers tell. */
  private String recipientOf(MessageView view) {
    List<String> named = new ArrayList<>();
    try {
      for (Header received : view.headers("received")) {
        RECEIVED_FOR
            .matcher(received.raw().value())
            .results()
            .forEach(at -> named.add(at.group(1)));
      }
      // James writes the account's own address here, whichever the sender used.
      addresses(view, "x-original-to", "delivered-to").stream()
          .filter(address -> !address.equalsIgnoreCase(account.address()))
          .forEach(named::add);
      named.addAll(addresses(view, "to", "cc"));
    } catch (CannotTell reportedByTheFirstRuleThatNeedsIt) {
      return account.address();
    }
    return named.stream()
        .distinct()
        .limit(MAX_ADDRESSES_TRIED)
        .filter(address -> own.get(address, this::isOwn))
        .findFirst()
        .orElse(account.address());
  }

  /** Whether mail to this address is the account's. */
  public boolean isOwn(String address) {
    try {
      return server.isAddressOf(account, address.toLowerCase(Locale.ROOT));
    } catch (IOException suchAsAnAddressMappedToAnError) {
      return false;
    }
  }

  private static List<String> addresses(MessageView view, String... names) throws CannotTell {
    List<String> found = new ArrayList<>();
    for (String name : names) {
      view.headers(name)
          .forEach(header -> header.addresses().forEach(each -> found.add(each.value())));
    }
    return found;
  }

  private static String senderOf(MessageView view) {
    return Stream.of("return-path", "sender", "from")
        .flatMap(name -> header(view, name).stream())
        .findFirst()
        .flatMap(header -> header.addresses().stream().findFirst())
        .map(Text::value)
        .orElse("");
  }

  /** The start of a header, decoded; empty if it is missing. */
  public static String shown(MessageView view, String name) {
    return header(view, name).map(header -> Excerpt.of(header.text().value(), 200)).orElse("");
  }

  /** Empty if it is missing or cannot be read. */
  public static Optional<Header> header(MessageView view, String name) {
    try {
      return view.header(name);
    } catch (CannotTell reportedByTheFirstRuleThatNeedsIt) {
      return Optional.empty();
    }
  }
}
