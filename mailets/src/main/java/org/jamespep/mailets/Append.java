package org.jamespep.mailets;

import java.util.List;
import java.util.Optional;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.store.LineAppend;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.FileUse;
import org.jamespep.matchers.list.ListKind;

/** {@code append FILE TEXT}: adds a line to a file of the account. */
public final class Append extends PepMailet {
  private static final List<Parameter> PARAMETERS =
      List.of(
          Parameter.file(FileUse.Kind.APPENDED_LINES), Parameter.of("text", Parameter.Kind.LINE));

  public Append() {
    super(Role.CARRIES_ON, PARAMETERS);
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal, CannotTell {
    String file = args.get(0);
    // A sender must not be able to put a pattern such as * on a list.
    Optional<ListKind> list = delivery.scope().ruleFacts().readsAsList(file);
    String line =
        list.isEmpty() ? args.get(1) : list.get().line(arguments().get(1).pieces(delivery.scope()));
    delivery.plan(
        Effect.of("add a line to " + file, () -> LineAppend.to(delivery.files(), file, line)),
        line);
    return Flow.NEXT;
  }
}
