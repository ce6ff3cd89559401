package org.jamespep.mailets;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.parts.DownloadStore;
import org.jamespep.mailets.parts.PartFile;
import org.jamespep.mailets.parts.Replacement;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Part;

/** {@code storepart [PASSWORD]}: a link to a download takes the part's place. */
public final class StorePart extends PartMailet {
  private static final int MOST_PASSWORDS = 3;

  public StorePart() {
    super(List.of(Parameter.of("password", Parameter.Kind.LINE).optional()));
  }

  @Override
  protected String shown(String rule) {
    return arguments().isEmpty() ? rule : "storepart (with a password)";
  }

  @Override
  protected void act(Delivery delivery, Part part, List<String> args) throws Refusal, CannotTell {
    Optional<String> password = args.stream().findFirst();
    if (password.filter(String::isEmpty).isPresent()) {
      throw new Refusal("the password is empty");
    }
    if (password.isPresent()) {
      countPassword(delivery, password.get());
    }
    DownloadStore store =
        delivery
            .server()
            .downloads()
            .filter(DownloadStore::isServed)
            .orElseThrow(() -> new Refusal("the operator has set up no web server for downloads"));
    DownloadStore.Link link = store.newLink();
    delivery.plan(
        new Effect() {
          @Override
          public String describe() {
            return "store a part for download";
          }

          @Override
          public boolean appliesTo(Outcome outcome) {
            return outcome.changesCopy();
          }

          /** The link of an earlier try is a secret, and was not stored. */
          @Override
          public boolean resume(String receipt) {
            return false;
          }

          @Override
          public void carryOut(Delivery committed) throws IOException {
            String name = part.filename().orElse("");
            store.put(link, committed.scope().account(), name, password, PartFile.decoded(part));
          }
        },
        "from byte " + part.bodyStart());
    String until = link.expires().atZone(delivery.scope().now().getZone()).toLocalDate().toString();
    String how = password.isPresent() ? ", with your password" : "";
    delivery.replace(
        Replacement.note(
            part,
            Replacement.Kind.LINKED,
            "can be downloaded until " + until + how + ":\n" + link.url()));
  }

  /** Each is slow to hash, and one with a reference may differ for every part. */
  private static void countPassword(Delivery delivery, String password) throws Refusal, CannotTell {
    Passwords used =
        delivery
            .scope()
            .arrival()
            .once(
                List.of(Passwords.class, delivery.owner()),
                Passwords.class,
                () -> new Passwords(new HashSet<>()));
    used.all().add(password);
    if (used.all().size() > MOST_PASSWORDS) {
      throw new Refusal("the parts of a message may have at most " + MOST_PASSWORDS + " passwords");
    }
  }

  private record Passwords(Set<String> all) {}
}
