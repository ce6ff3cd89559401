package org.jamespep.mailets;

import java.util.List;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.parts.Replacement;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Part;

/** {@code dehtmlpart}: an HTML part becomes plain text. Any other part stays as it is. */
public final class DehtmlPart extends PartMailet {
  private static final int MAX_CHARS = 1 << 20;

  public DehtmlPart() {
    super(List.of());
  }

  @Override
  protected void act(Delivery delivery, Part part, List<String> args) throws Refusal, CannotTell {
    if (part.isHtml()) {
      // Two more show whether the text was cut short, even at a surrogate pair.
      String text = part.readableText(MAX_CHARS + 2);
      if (text.length() > MAX_CHARS) {
        throw new Refusal("the part has more than " + MAX_CHARS + " characters of text");
      }
      delivery.replace(new Replacement(part, Replacement.Kind.CONVERTED, () -> text));
    }
  }
}
