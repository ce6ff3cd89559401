package org.jamespep.cli.install;

import static org.jamespep.cli.install.Entries.is;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.jsoup.nodes.Element;

/** Whether each SMTP and LMTP port has what the settings count on. */
record HandlerChecks(JamesFolder james) implements Doctor.Checks {
  private static final Predicate<Element> CHECKS_RECIPIENTS =
      is(Entries.HANDLER, Entries.RECIPIENT_HOOK);

  @Override
  public void addTo(List<Finding> findings) throws IOException {
    PepParameters parameters = PepParameters.in(james);
    List<Element> mailets = james.mailets().select(Entries.MAILETS);
    boolean hasRecipients = mailets.stream().anyMatch(is(Entries.RECIPIENTS));
    for (XmlFile smtp : james.xml(JamesFolder.SMTP).stream().toList()) {
      for (Element server : smtp.select("smtpserver:not([enabled=false])")) {
        checkPort(server, smtp, parameters, hasRecipients, findings);
      }
    }
    for (XmlFile lmtp : james.xml(JamesFolder.LMTP).stream().toList()) {
      for (Element server : lmtp.select("lmtpserver:not([enabled=false])")) {
        if (Entries.skipsMailets(server)) {
          findings.add(
              Finding.error(
                  lmtp.placeOf(server),
                  "mail that comes by LMTP is stored without meeting PEP",
                  Finding.INSTALL));
        }
      }
    }
    String place = james.mailets().name();
    if (parameters.has("srsSecret") && !hasRecipients) {
      findings.add(
          Finding.warning(
              place,
              "srsSecret needs PepRecipients; without it, mail from outside is kept and not forwarded",
              Finding.INSTALL_ALL));
    }
    if (!hasRecipients
        && !parameters.given().getOrDefault("collectKnown", "").equalsIgnoreCase("off")) {
      findings.add(
          Finding.note(
              place,
              "there is no PepRecipients, so only mail that passes a PepHandler makes its recipients known senders",
              Finding.INSTALL_ALL));
    }
    if (parameters.has("filters") && mailets.stream().noneMatch(is(Entries.SMTP_RULES))) {
      findings.add(
          Finding.note(
              place,
              "there is no SmtpRules mailet, so mail that does not come by SMTP misses the SMTP rules",
              Finding.INSTALL_ALL));
    }
  }

  private static void checkPort(
      Element server,
      XmlFile smtp,
      PepParameters parameters,
      boolean hasRecipients,
      List<Finding> findings) {
    String place = smtp.placeOf(server);
    String port = server.select("bind").text();
    List<Element> handlers = server.select("handler");
    boolean screens = handlers.stream().anyMatch(is(Entries.HANDLER, Entries.SMTP_RULES_HOOK));
    boolean checksRecipients = handlers.stream().anyMatch(CHECKS_RECIPIENTS);
    if (parameters.has("filters") && !screens) {
      findings.add(
          Finding.warning(
              place,
              port + " has no PepHandler, so the SMTP rules cannot refuse its mail",
              Finding.INSTALL_ALL));
    } else if (!checksRecipients && (hasRecipients || parameters.has("quotaDefault"))) {
      findings.add(
          Finding.warning(
              place,
              port
                  + " has no PepHandler, so it ignores quotas, and may refuse SRS bounces and answers to challenges",
              Finding.INSTALL_ALL));
    } else if (!screens || !checksRecipients) {
      findings.add(
          Finding.note(
              place,
              port
                  + " has no PepHandler, which "
                  + (checksRecipients && hasRecipients ? "" : "challenges, quotas and ")
                  + "rules on 8-bit headers need",
              Finding.INSTALL_ALL));
    }
    handlers.stream()
        .filter(
            CHECKS_RECIPIENTS.and(handler -> Entries.comesAfter(handler, is("ValidRcptHandler"))))
        .forEach(
            handler ->
                findings.add(
                    Finding.warning(
                        smtp.placeOf(handler),
                        "ValidRcptHandler refuses SRS bounces and answers to challenges before PEP sees them",
                        "Put this line before that one.")));
  }
}
