package org.jamespep.mailets;

import java.io.IOException;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.store.Content;
import org.jamespep.mailets.store.ZipAppend;
import org.jamespep.matchers.FileUse;

/** {@code archive FILE}: the whole message is added to a ZIP file of the account. */
public final class Archive extends PepMailet {
  private static final List<Parameter> PARAMETERS = List.of(Parameter.file(FileUse.Kind.OUTPUT));
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss-", Locale.ROOT);

  public Archive() {
    super(Role.CARRIES_ON, PARAMETERS);
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal, IOException {
    String file = args.get(0);
    ZipAppend.check(delivery.files(), file);
    ZonedDateTime now = delivery.scope().now();
    ZipAppend.Message message =
        new ZipAppend.Message(
            STAMP.format(now) + delivery.scope().deliveryId().substring(0, 8),
            now.toLocalDateTime(),
            Content.from(delivery.message().source()::open));
    delivery.plan(
        Effect.preserving(
            "archive it in " + file, () -> ZipAppend.to(delivery.files(), file, message)));
    return Flow.NEXT;
  }
}
