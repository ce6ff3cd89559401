package org.jamespep.cli.install;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** The entries of James's configuration that are PEP's, or that PEP's place depends on. */
final class Entries {
  static final String PEP = "org.jamespep";
  static final String RULES = PEP + ".james.PepRules";
  static final String SETTINGS = PEP + ".james.PepSettings";
  static final String RECIPIENTS = PEP + ".james.PepRecipients";
  static final String SMTP_RULES = PEP + ".james.smtp.SmtpRules";
  static final String HANDLER = PEP + ".james.PepHandler";
  static final String RECIPIENT_HOOK = PEP + ".james.PepRecipientHook";
  static final String BLACKLIST_HOOK = PEP + ".james.smtp.BlacklistHook";
  static final String SMTP_RULES_HOOK = PEP + ".james.smtp.SmtpRulesHook";
  static final String ROUTES = PEP + ".james.PepRoutes";
  static final String HEALTH_CHECK = PEP + ".james.PepHealthCheck";

  static final String ROUTES_KEY = "extensions.routes";
  static final String HEALTH_KEY = "additional.healthchecks";

  static final String MAILETS = "processors > processor > mailet";
  static final String CORE_HANDLERS = "coreHandlersPackage";
  static final String LMTP_DIRECT = "org.apache.james.lmtpserver.CoreCmdHandlerLoader";
  static final String LMTP_BY_MAILETS =
      "org.apache.james.lmtpserver.MailetContainerCmdHandlerLoader";

  private Entries() {}

  static boolean isPeps(String className) {
    // The sandbox's outbox is an extension of its own.
    return (className + ".").startsWith(PEP + ".") && !className.startsWith(PEP + ".sandbox.");
  }

  /** Whether a mailet or handler has one of these classes, which may lack their packages. */
  static Predicate<Element> is(String... classes) {
    return element -> {
      String given = element.attr("class").strip();
      return Stream.of(classes).anyMatch(name -> given.equals(name) || given.endsWith("." + name));
    };
  }

  static boolean comesAfter(Element element, Predicate<Element> other) {
    return element.previousElementSiblings().stream().anyMatch(other);
  }

  static boolean comesBefore(Element element, Predicate<Element> other) {
    return element.nextElementSiblings().stream().anyMatch(other);
  }

  /** Whether it stores mail, other than at the end of what {@code pep compile} has written. */
  static boolean isDelivery(Element mailet) {
    return mailet.attr("class").strip().endsWith("LocalDelivery")
        && !comesAfter(mailet, is(PEP + ".mailets.Finish"));
  }

  /** Whether it is a matcher or mailet of PEP's that the operator has put there as a rule. */
  static boolean standsAlone(Element element) {
    return classesOf(element).anyMatch(Entries::isPeps)
        && !is(RULES, SETTINGS, RECIPIENTS, SMTP_RULES).test(element);
  }

  /** The classes of its matcher and its mailet. */
  static Stream<String> classesOf(Element element) {
    return Stream.of("match", "notmatch", "class")
        .map(name -> element.attr(name).split("=", 2)[0].strip());
  }

  /** Whether an LMTP server has James's stock chain, which stores mail without any mailet. */
  static boolean skipsMailets(Element lmtpServer) {
    return List.of("", LMTP_DIRECT)
        .contains(lmtpServer.select("handlerchain").attr(CORE_HANDLERS).strip());
  }

  /** The elements inside a mailet, with dots in the names of those that are nested. */
  static Map<String, String> parametersOf(Element element) {
    Map<String, String> parameters = new LinkedHashMap<>();
    for (Element child : element.children()) {
      if (child.children().isEmpty()) {
        parameters.merge(child.tagName(), child.wholeText().strip(), (a, b) -> a + "," + b);
      }
      parametersOf(child)
          .forEach((name, value) -> parameters.put(child.tagName() + "." + name, value));
    }
    return parameters;
  }
}
