package org.jamespep.mailets;

import java.util.List;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.parts.PartFile;
import org.jamespep.mailets.parts.Replacement;
import org.jamespep.matchers.FileUse;
import org.jamespep.matchers.message.Part;

/**
 * {@code savepart FILE}: the part is saved, decoded, and a note that names the file replaces it.
 */
public final class SavePart extends PartMailet {
  public SavePart() {
    super(List.of(Parameter.file(FileUse.Kind.OUTPUT)));
  }

  @Override
  protected void act(Delivery delivery, Part part, List<String> args) throws Refusal {
    PartFile file = new PartFile(part, args.get(0));
    // Never equal to a copypart, since the note needs the name that this very effect finds.
    delivery.plan(file, keyword());
    delivery.replace(
        new Replacement(
            part,
            Replacement.Kind.SAVED,
            () -> Replacement.nameOf(part) + " was saved as \"" + file.name() + "\"."));
  }
}
