package org.jamespep.james.filters;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** The filters folder that an operator starts from. It tags mail and refuses none. */
public final class DefaultFilters {
  /** The rules come last, so that a running server never sees them without their lists. */
  static final List<String> NAMES =
      List.of(
          "config.properties",
          "filter.local",
          "lists.BodyList1",
          "lists.BulkHabits",
          "lists.BustedMailers",
          "lists.Excuses",
          "lists.Fraud",
          "lists.HonestBulk",
          "lists.Offers",
          "lists.Rude",
          "lists.VirusNetskyAttachment",
          "lists.VirusNetskySubject",
          "lists.x-mailer-1",
          "lists.x-mailer-2",
          "rules.AttachmentBlock",
          "rules.SubjectBlock",
          "rules.SMTPDebug",
          "rules.MailRules");

  private DefaultFilters() {}

  /** Makes the folder if need be and writes the files that it lacks. None is ever replaced. */
  public static void copyTo(Path folder) throws IOException {
    Files.createDirectories(folder);
    for (String name : NAMES) {
      Path file = folder.resolve(name);
      if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        try (InputStream shipped =
            DefaultFilters.class.getResourceAsStream("/org/jamespep/filters/" + name)) {
          Files.copy(Objects.requireNonNull(shipped, name), file);
        }
      }
    }
  }
}
