package org.jamespep.mailets;

import java.util.List;
import java.util.function.Predicate;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.MailFolders;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Switch;

/** {@code foldercopy NAME}: the message is stored in a folder too, whatever else becomes of it. */
public final class FolderCopy extends FilingMailet {
  public FolderCopy() {
    super(Folder.NAME);
  }

  @Override
  public Keeping keeping(Predicate<Switch> isOn) {
    return Keeping.KEPT;
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal {
    Outcome outcome = delivery.outcome();
    String folder = MailFolders.withInbox(args.get(0));
    if (outcome.isCatchAllOnJunk()) {
      delivery.remark("the message is junk, so a rule for all mail does not copy it to " + folder);
      outcome.keep();
    } else {
      outcome.filing().addCopy(folder, delivery.place(), delivery.scope().limits());
    }
    return Flow.NEXT;
  }
}
