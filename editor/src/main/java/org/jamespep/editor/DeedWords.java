package org.jamespep.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jamespep.mailets.delivery.DeliveryDetails.Deed;
import org.jamespep.mailets.delivery.MailFolders;

/** Says what was done with a message. Each deed has a text, and a tone for its colour. */
final class DeedWords {
  private DeedWords() {}

  /** The shelf is the kind of waiting mail that the message is now, or empty. */
  static List<Map<String, String>> of(History.Entry entry, String shelf) {
    List<Map<String, String>> words = new ArrayList<>();
    if (entry.details().isPresent()) {
      entry.details().get().deeds().forEach(deed -> words.add(of(deed, shelf)));
    } else if (entry.fate().startsWith("kept")) {
      words.add(said("K" + entry.fate().substring(1), "good"));
    } else if (!shelf.isEmpty()) {
      Deed.Kind kind = shelf.equals(WaitingMail.HELD) ? Deed.Kind.DELETED : Deed.Kind.FROZEN;
      words.add(of(new Deed(kind, ""), shelf));
    }
    return words.isEmpty() ? List.of(said("Not kept", "")) : words;
  }

  private static Map<String, String> of(Deed deed, String shelf) {
    String object = deed.object();
    return switch (deed.kind()) {
      case FILED ->
          said(
              object.equals(MailFolders.INBOX) ? "Kept in the inbox" : "Filed in " + object,
              "good");
      case FLAGGED -> said(flagged(object), "");
      case DELETED -> said(shelf.isEmpty() ? "Deleted" : "Deleted and held", "error");
      case FROZEN ->
          said(shelf.isEmpty() ? "Was frozen" : "Frozen until the sender confirms", "warning");
      case SAVED -> said("Saved to a file", "");
      case FORWARDED -> said("Forwarded to " + object, "");
      case ANSWERED -> said("Answered", "");
      case BOUNCED -> said("Returned to the sender", "error");
      case REPORTED -> said("Reported to " + object, "");
      case PAGED -> said("Paged to " + object, "");
      case FAXED -> said("Faxed to " + object, "");
    };
  }

  private static String flagged(String flag) {
    return switch (flag) {
      case "\\Seen" -> "Marked as read";
      case "\\Flagged" -> "Flagged";
      default -> "Marked " + flag.replace("\\", "");
    };
  }

  private static Map<String, String> said(String text, String tone) {
    return Map.of("text", text, "tone", tone);
  }
}
