package org.jamespep.mailets;

import java.util.List;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.parts.PartFile;
import org.jamespep.matchers.FileUse;
import org.jamespep.matchers.message.Part;

/** {@code copypart FILE}: the part is saved, decoded, and stays in the message. */
public final class CopyPart extends PartMailet {
  public CopyPart() {
    super(List.of(Parameter.file(FileUse.Kind.OUTPUT)));
  }

  @Override
  protected void act(Delivery delivery, Part part, List<String> args) throws Refusal {
    delivery.plan(new PartFile(part, args.get(0)));
  }
}
