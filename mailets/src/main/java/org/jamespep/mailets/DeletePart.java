package org.jamespep.mailets;

import java.util.List;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.parts.Replacement;
import org.jamespep.matchers.message.Part;

/** {@code deletepart}: a short note takes the part's place. */
public final class DeletePart extends PartMailet {
  public DeletePart() {
    super(List.of());
  }

  @Override
  protected void act(Delivery delivery, Part part, List<String> args) {
    delivery.replace(Replacement.note(part, Replacement.Kind.DELETED, "was removed."));
  }
}
