package org.jamespep.cli.dryrun;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.ImapFlags;
import org.jamespep.mailets.delivery.MailFolders;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.field.Age;
import org.jamespep.matchers.field.FlagsSoFar;
import org.jamespep.matchers.scope.Stored;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a message lies, for a dry run that takes it as stored mail. */
@Internal
public final class StoredOptions {
  @Option(
      names = "--folder",
      paramLabel = "NAME",
      description = "Takes each message as stored mail in this folder. Default: INBOX.")
  private @Nullable String folder;

  @Option(
      names = "--flags",
      paramLabel = "FLAG",
      split = ",",
      description = "Takes it as stored mail with these flags, such as read,flagged.")
  private List<String> flags = new ArrayList<>();

  @Option(
      names = "--arrived",
      paramLabel = "WHEN",
      description =
          "Takes it as stored mail that arrived at this time, or this long ago, as in 40d. Default: now.")
  private @Nullable String arrived;

  public boolean areGiven() {
    return folder != null || !flags.isEmpty() || arrived != null;
  }

  public Stored stored(Instant now) throws BadSyntax {
    if (folder != null && folder.isBlank()) {
      throw new BadSyntax("--folder: the name is missing");
    }
    String name =
        folder == null ? MailFolders.INBOX : MailFolders.withInbox(folder).replace('.', '/');
    List<String> names = new ArrayList<>();
    for (String word : flags) {
      try {
        names.add(ImapFlags.parseAny(word.strip()));
      } catch (BadSyntax e) {
        throw new BadSyntax("--flags: " + e.reason());
      }
    }
    return new Stored(name, FlagsSoFar.distinct(names.stream()), arrival(now));
  }

  private Instant arrival(Instant now) throws BadSyntax {
    if (arrived == null) {
      return now;
    }
    OptionalDouble age = Age.limit(arrived);
    if (age.isPresent()) {
      return now.minusSeconds((long) age.getAsDouble());
    }
    try {
      return DeliveryOptions.instant(arrived);
    } catch (DateTimeParseException e) {
      throw new BadSyntax(
          "--arrived: \""
              + arrived
              + "\" is neither a time such as 2030-01-31T09:00:00Z nor an age such as 40d");
    }
  }
}
