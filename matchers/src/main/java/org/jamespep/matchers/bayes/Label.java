package org.jamespep.matchers.bayes;

import java.util.Locale;
import org.jamespep.matchers.BadSyntax;

/** What a message is taught as. The order is part of the stored format. */
public enum Label {
  SPAM,
  HAM;

  public static Label named(String word) throws BadSyntax {
    for (Label label : values()) {
      if (label.word().equalsIgnoreCase(word)) {
        return label;
      }
    }
    throw new BadSyntax("a message is classified as spam or ham, not \"" + word + "\"");
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  static Label stored(byte code) {
    return code == SPAM.code() ? SPAM : HAM;
  }

  byte code() {
    return (byte) (this == SPAM ? 's' : 'h');
  }
}
