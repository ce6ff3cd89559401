package org.jamespep.mailets;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.MailFolders;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.matchers.BadSyntax;

/** {@code folder NAME}: the message is kept in an IMAP folder, which is made if need be. */
public final class Folder extends PepMailet {
  private static final int LONGEST = 200;
  private static final Pattern FORBIDDEN = Pattern.compile("^#|[%*\\p{Cc}]");
  static final Parameter NAME = new Parameter("folder", Parameter.Kind.FOLDER, true, Folder::check);

  public Folder() {
    super(Role.STOPS, List.of(NAME));
  }

  /** James would send the message to its error processor for any name that is refused here. */
  private static void check(String name) throws BadSyntax {
    if (FORBIDDEN.matcher(name).find()) {
      throw new BadSyntax(
          "a folder's name cannot start with #, or have a control character, * or %");
    }
    if (Arrays.stream(name.split("[/.]", -1)).anyMatch(String::isBlank)) {
      throw new BadSyntax(
          "the folder \"" + name + "\" has a level with no name; both / and . separate levels");
    }
    if (name.length() > LONGEST) {
      throw new BadSyntax("a folder's name may have at most " + LONGEST + " characters");
    }
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal {
    String folder = MailFolders.withInbox(args.get(0));
    if (continues()) {
      placeIn(folder, delivery);
    } else {
      fixFlags(delivery.outcome());
      delivery.outcome().keepIn(folder);
    }
    return Flow.STOP;
  }

  /** The first folder named is the one, so its rule decides the flags too. */
  static void fixFlags(Outcome outcome) {
    if (outcome.folder().isEmpty()) {
      outcome.filing().flagging().fileItself();
    }
  }

  /** A copy stands in for the message, which leaves later rules free to name other folders. */
  static void placeIn(String folder, Delivery delivery) throws Refusal {
    Outcome outcome = delivery.outcome();
    if (outcome.isCatchAllOnJunk()) {
      outcome.keep();
      return;
    }
    outcome.filing().addPlace(folder, delivery.place(), delivery.scope().limits());
    outcome.release();
  }
}
