package org.jamespep.mailets.compose;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.DsnParameters;
import org.apache.mailet.DsnParameters.RecipientDsnParameters;
import org.apache.mailet.Mail;
import org.jamespep.Internal;
import org.jamespep.matchers.scope.Scope;

/**
 * What a sender has asked of a failure report for one recipient, by the parameters of RFC 3461.
 *
 * @param wanted NOTIFY is absent or has FAILURE
 * @param whole RET is FULL
 * @param envelopeId ENVID, decoded; empty if absent
 * @param originalRecipient the address in ORCPT, decoded; empty if absent
 */
@Internal
public record DsnRequest(
    boolean wanted, boolean whole, String envelopeId, String originalRecipient) {
  public static final DsnRequest NONE = new DsnRequest(true, false, "", "");

  private static final AttributeName NOTE = AttributeName.of("org.jamespep.dsn.v1");
  private static final Pattern ESCAPE = Pattern.compile("\\+([0-9A-F]{2})");
  private static final int MAX_CHARS = 500;

  public static DsnRequest of(Scope scope) {
    Optional<Mail> mail = scope.arrival().mail();
    return mail.flatMap(passing -> passing.getAttribute(NOTE))
        .map(note -> parse(note.getValue().value().toString()))
        .or(() -> mail.flatMap(Mail::dsnParameters).map(given -> of(given, scope)))
        .orElse(NONE);
  }

  private static DsnRequest of(DsnParameters given, Scope scope) {
    // James moves an alias's parameters to the mailbox behind it.
    Optional<RecipientDsnParameters> own =
        Stream.of(scope.envelopeTo().get(0).value(), scope.account().address())
            .flatMap(
                address ->
                    given.getRcptParameters().entrySet().stream()
                        .filter(each -> each.getKey().asString().equalsIgnoreCase(address)))
            .map(Map.Entry::getValue)
            .findFirst();
    return new DsnRequest(
        own.flatMap(RecipientDsnParameters::getNotifyParameter)
            .map(events -> events.contains(DsnParameters.Notify.FAILURE))
            .orElse(true),
        given.getRetParameter().equals(Optional.of(DsnParameters.Ret.FULL)),
        given.getEnvIdParameter().map(id -> decoded(id.asString())).orElse(""),
        own.flatMap(RecipientDsnParameters::getOrcptParameter)
            .map(address -> decoded(address.asString()))
            .orElse(""));
  }

  /** James leaves the values as xtext. What comes out is one line of ASCII. */
  private static String decoded(String xtext) {
    String text =
        ESCAPE
            .matcher(xtext)
            .replaceAll(
                hex ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(hex.group(1), 16))));
    return text.substring(0, Math.min(text.length(), MAX_CHARS)).replaceAll("[^ -~]", "?");
  }

  private static DsnRequest parse(String note) {
    String[] fields = note.split("\t", -1);
    return new DsnRequest(
        Boolean.parseBoolean(fields[0]), Boolean.parseBoolean(fields[1]), fields[2], fields[3]);
  }

  /**
   * Makes it hold for all of a mail's recipients. James's own attributes would not do: it fails a
   * mail that has them for two aliases of one user.
   */
  public void putOn(Mail mail) {
    if (!equals(NONE)) {
      String note = wanted + "\t" + whole + "\t" + envelopeId + "\t" + originalRecipient;
      mail.setAttribute(new Attribute(NOTE, AttributeValue.of(note)));
    }
  }
}
