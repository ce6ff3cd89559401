package org.jamespep.mailets;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.MailFolders;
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
  protected Flow act(Delivery delivery, List<String> args) {
    delivery.outcome().keepIn(MailFolders.withInbox(args.get(0)));
    return Flow.STOP;
  }
}
