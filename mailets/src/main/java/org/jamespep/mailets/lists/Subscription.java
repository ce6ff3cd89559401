package org.jamespep.mailets.lists;

import java.io.IOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.mailets.compose.Address;
import org.jamespep.mailets.compose.Letter;
import org.jamespep.mailets.delivery.DailyCap;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Send;
import org.jamespep.mailets.lists.Requests.Request;
import org.jamespep.mailets.reply.AutomaticMail;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.site.Limit;

/** One message that asks to join or leave a list, or that confirms such a request. */
public final class Subscription {
  private static final int TOKEN_BYTES = 16;
  private static final Pattern TOKEN = Pattern.compile("(?i)confirm\\s+([0-9a-f]{32})\\b");

  private static final Duration QUIET_TIME = Duration.ofHours(1);
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final DailyCap CAP = new DailyCap(Limit.REPLIES_PER_DAY, "replies");

  private final Delivery delivery;
  private final Change change;
  private final String file;
  private final String list;
  private final String answerTo;
  private final Requests requests;

  /**
   * @param list what the letters call the list
   * @param answerTo the address that leads to this same rule
   */
  public Subscription(Delivery delivery, Change change, String file, String list, String answerTo) {
    this.delivery = delivery;
    this.change = change;
    this.file = file;
    this.list = list;
    this.answerTo = answerTo;
    this.requests = new Requests(delivery.files(), delivery.scope().arrival().time());
  }

  public void plan() throws Refusal, BadSyntax, CannotTell, IOException {
    // A vacation reply quotes the subject, token and all.
    if (AutomaticMail.sign(delivery).isPresent()) {
      delivery.remark("automatic mail neither asks for a change nor confirms one");
      delivery.outcome().keep();
      return;
    }
    java.util.regex.Matcher token = TOKEN.matcher(header("subject"));
    if (token.find()) {
      planChange(Requests.hash(token.group(1)));
    } else {
      planQuestion(Address.parse(delivery.scope().envelope().sender()));
    }
  }

  private String header(String name) throws CannotTell {
    return delivery.message().header(name).map(header -> header.text().value()).orElse("");
  }

  private void planQuestion(String address) throws Refusal, IOException {
    boolean member = AddressFile.find(delivery, file).filter(all -> all.has(address)).isPresent();
    if (member == (change == Change.JOIN)) {
      delivery.remark(address + (member ? " is already in " : " is not in ") + file);
      delivery.outcome().keep();
      return;
    }
    if (wasJustAsked(address)) {
      delivery.remark(address + " was asked to confirm within the last hour");
      return;
    }
    CAP.check(delivery);
    delivery.plan(
        new Answer("ask " + address + " to confirm", address, () -> ask(address)),
        change + " " + file);
  }

  private boolean wasJustAsked(String address) throws IOException {
    Instant since = requests.now().minus(QUIET_TIME);
    return requests.find(each -> isFor(each, address) && each.made().isAfter(since)).isPresent();
  }

  private void ask(String address) throws IOException {
    byte[] random = new byte[TOKEN_BYTES];
    RANDOM.nextBytes(random);
    String token = HexFormat.of().formatHex(random);
    String hash = Requests.hash(token);
    CAP.take(delivery);
    requests.add(new Request(requests.now(), hash, change, address, file));
    String text =
        "Somebody has asked for %s to %s %s.\n\n".formatted(address, change.toDo, list)
            + "To confirm, reply within %d days and leave the subject as it is.\n"
                .formatted(Requests.LIFETIME.toDays())
            + "If you do not reply, nothing will change.\n";
    try {
      send(address, "confirm " + token, text);
    } catch (IOException e) {
      requests.remove(each -> each.hash().equals(hash));
      throw e;
    }
  }

  private void planChange(String hash) throws Refusal, IOException {
    String address = pending(hash).address();
    delivery.plan(
        new Answer(
            "let " + address + " " + change.toDo + " " + list,
            address,
            () -> carryOut(hash, address)));
  }

  private void carryOut(String hash, String address) throws IOException {
    delivery
        .files()
        .exclusively(
            () -> {
              // Asked again, as another delivery may have used the token since.
              change.apply(delivery, file, pending(hash).address());
              requests.remove(each -> isFor(each, address));
              return true;
            });
    String news = address + " is now " + change.done + " " + list;
    send(address, news, news + ".\n");
  }

  private Request pending(String hash) throws IOException {
    return requests
        .find(each -> each.hash().equals(hash) && isFor(each, each.address()))
        .orElseThrow(() -> new IOException("the confirmation is unknown, used or expired"));
  }

  private boolean isFor(Request request, String address) {
    return request.change() == change
        && request.file().equals(file)
        && request.address().equalsIgnoreCase(address);
  }

  private void send(String address, String subject, String text) throws IOException {
    Letter letter =
        Letter.from(answerTo, delivery.scope().now())
            .set("To", address)
            .set("Subject", subject)
            .set("Auto-Submitted", "auto-replied")
            .text("text/plain", text);
    delivery.send("", List.of(address), letter);
  }

  private record Answer(String describe, String address, Effect.Work work) implements Effect {
    @Override
    public void carryOut(Delivery delivery) throws IOException {
      work.run();
    }

    @Override
    public Optional<Send> send() {
      return Optional.of(new Send(Send.Kind.REPLY, List.of(address)));
    }
  }
}
