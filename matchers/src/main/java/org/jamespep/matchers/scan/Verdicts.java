package org.jamespep.matchers.scan;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.Site;

/**
 * What this server believes of a message. It travels beside the message, where no sender can write.
 *
 * @param believed the lower-case names of the verdict headers that count
 * @param score what James's own scanner found, or empty
 * @param junk the SMTP rules' mark, or empty. It has an attribute of its own and is not in {@link
 *     #text}, so mail that is thawed or restored is junk no longer.
 */
public record Verdicts(Set<String> believed, String score, String junk) {
  public static final AttributeName JUNK = AttributeName.of("org.jamespep.junk.v1");
  public static final Set<String> HEADERS =
      Set.of("x-spam-score", "x-rbl-warning", "x-fad-warning", "x-parental-score");
  public static final Verdicts NONE = new Verdicts(Set.of(), "");

  private static final AttributeName NOTE = AttributeName.of("org.jamespep.verdicts.v1");

  /** For a message that is not junk. */
  public Verdicts(Set<String> believed, String score) {
    this(believed, score, "");
  }

  public static Verdicts of(Mail mail, Site site) {
    Verdicts scanned = ofScanners(mail, site);
    return mail.getAttribute(JUNK)
        .map(
            mark ->
                new Verdicts(scanned.believed, scanned.score, mark.getValue().value().toString()))
        .orElse(scanned);
  }

  /** A note overrules the client's address, which for a local forward is this server's own. */
  private static Verdicts ofScanners(Mail mail, Site site) {
    Optional<Attribute> note = mail.getAttribute(NOTE);
    if (note.isPresent()) {
      return parse(note.get().getValue().value().toString());
    }
    String client = Objects.requireNonNullElse(mail.getRemoteAddr(), "");
    return site.trustedRelays().contains(client) ? new Verdicts(HEADERS, "") : NONE;
  }

  /** What must go with this recipient's message if it is to meet rules again as a new mail. */
  public static Verdicts toCarry(Scope scope) {
    Verdicts now = scope.arrival().verdicts();
    return new Verdicts(now.believed, JamesScore.of(scope).orElse(""), now.junk);
  }

  /** Reads what {@link #text} wrote. */
  public static Verdicts parse(String text) {
    String[] fields = text.split(";", 2);
    return new Verdicts(
        fields[0].isEmpty() ? Set.of() : Set.copyOf(List.of(fields[0].split(",", -1))),
        fields.length > 1 ? fields[1] : "");
  }

  public String text() {
    return String.join(",", new TreeSet<>(believed)) + ";" + score;
  }

  public void putOn(Mail mail) {
    mail.setAttribute(new Attribute(NOTE, AttributeValue.of(text())));
    if (isJunk()) {
      mail.setAttribute(new Attribute(JUNK, AttributeValue.of(junk)));
    }
  }

  public boolean isJunk() {
    return !junk.isEmpty();
  }

  public Verdicts believing(String lowerCaseName) {
    Set<String> names = new HashSet<>(believed);
    names.add(lowerCaseName);
    return new Verdicts(Set.copyOf(names), score, junk);
  }

  /** The verdict headers that rules must not see. */
  public Set<String> hidden() {
    if (believed.isEmpty()) {
      return HEADERS;
    }
    Set<String> names = new HashSet<>(HEADERS);
    names.removeAll(believed);
    return names;
  }
}
