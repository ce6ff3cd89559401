package org.jamespep.mailets;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jamespep.mailets.compose.Address;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.mailets.forward.Forwarding;
import org.jamespep.mailets.forward.HeaderChanges;
import org.jamespep.mailets.lists.AddressFile;
import org.jamespep.mailets.lists.ListAuthor;
import org.jamespep.mailets.lists.ListHeaders;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.FileUse;

/** {@code distribute FILE [SENDER]}: the message goes to every address in a file instead. */
public final class Distribute extends PepMailet {
  private static final List<Parameter> PARAMETERS =
      List.of(Parameter.file(FileUse.Kind.ADDRESSES), Parameter.address("sender").optional());

  public Distribute() {
    super(Role.STOPS, PARAMETERS);
  }

  @Override
  public Keeping keeping(Predicate<Switch> isOn) {
    return Keeping.ELSEWHERE;
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args)
      throws Refusal, BadSyntax, CannotTell, IOException {
    if (ListHeaders.nameAList(delivery)) {
      ListHeaders.markAsPost(delivery);
    }
    Optional<HeaderChanges> inListsName =
        args.size() == 1 && ListAuthor.losesSignature(delivery)
            ? ListAuthor.inListsName(delivery)
            : Optional.empty();
    HeaderChanges changes = inListsName.orElseGet(() -> ListHeaders.take(delivery));
    changes.after(delivery.outcome().headerEdits());
    delivery.outcome().insertions().forEach(header -> changes.add(header.name(), header.value()));
    // SPF counts for DMARC only if the envelope sender is in the domain of From.
    String sender =
        inListsName.isPresent() ? delivery.owner() : delivery.scope().envelope().sender();
    if (args.size() > 1) {
      sender = Address.parse(args.get(1));
      changes.replace("From", args.get(1)).remove(Set.of("reply-to", "sender")::contains);
      delivery
          .message()
          .header("from")
          .ifPresent(author -> changes.add("X-Original-From", author.text().value()));
    }
    Forwarding.planToAll(delivery, AddressFile.recipients(delivery, args.get(0)), sender, changes);
    delivery.outcome().release();
    return Flow.STOP;
  }
}
