package org.jamespep.mailets;

import java.io.IOException;
import java.util.List;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.store.Rotation;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.FileUse;
import org.jamespep.matchers.text.Amount;

/** {@code cycle FILE BYTES COPIES}: rotates a file once it is larger than BYTES. */
public final class Cycle extends PepMailet {
  private static final int MAX_COPIES = 99;
  private static final List<Parameter> PARAMETERS =
      List.of(
          Parameter.file(FileUse.Kind.OUTPUT),
          Parameter.line("bytes", Amount::parse),
          Parameter.line("copies", text -> Amount.parse(text, 0, MAX_COPIES)));

  public Cycle() {
    super(Role.COMMAND, PARAMETERS);
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal, BadSyntax, IOException {
    String file = args.get(0);
    long maxBytes = Amount.parse(args.get(1));
    int copies = (int) Amount.parse(args.get(2));
    for (int copy = 1; copy <= copies; copy++) {
      checkWritable(Rotation.copyName(file, copy), delivery);
    }
    if (delivery.files().size(file) > maxBytes) {
      delivery.plan(
          Effect.of(
              "rotate " + file, () -> Rotation.ifLarger(delivery.files(), file, maxBytes, copies)));
    }
    return Flow.NEXT;
  }
}
