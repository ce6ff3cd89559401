package org.jamespep.cli.install;

import static org.jamespep.cli.install.Entries.comesAfter;
import static org.jamespep.cli.install.Entries.comesBefore;
import static org.jamespep.cli.install.Entries.is;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.PepMatcher;
import org.jsoup.nodes.Element;

/** Whether mail meets PEP in mailetcontainer.xml, and nothing undoes what it decides. */
record MailetChecks(JamesFolder james) implements Doctor.Checks {
  private static final String MOVE = "Put PepRules just before LocalDelivery, with the same match.";
  private static final Predicate<Element> IS_RULES = is(Entries.RULES);

  @Override
  public void addTo(List<Finding> findings) throws IOException {
    XmlFile xml = james.mailets();
    List<Element> mailets = xml.select(Entries.MAILETS);
    List<Element> lonePairs =
        xml.select("mailet, matcher").stream().filter(Entries::standsAlone).toList();
    if (mailets.stream().noneMatch(IS_RULES)) {
      String text = "there is no PepRules, so users' mailrule files are not read";
      findings.add(
          lonePairs.isEmpty()
              ? Finding.error(xml.name(), text, Finding.INSTALL)
              : Finding.note(xml.name(), text, Finding.INSTALL));
    }
    for (Element mailet : mailets) {
      if (IS_RULES.test(mailet)) {
        checkPlace(mailet, xml, findings);
      } else if (Entries.isDelivery(mailet)
          && mailets.stream().anyMatch(IS_RULES)
          && mailet.siblingElements().stream().noneMatch(IS_RULES)) {
        findings.add(
            Finding.warning(
                xml.placeOf(mailet),
                "no PepRules comes before this LocalDelivery in its processor",
                MOVE));
      } else if (is(Entries.RECIPIENTS).test(mailet)
          && comesAfter(mailet, is("RecipientRewriteTable"))) {
        findings.add(
            Finding.warning(
                xml.placeOf(mailet),
                "PepRecipients comes too late to see the addresses that senders gave",
                "Put it before RecipientRewriteTable."));
      }
    }
    for (Element pair : lonePairs) {
      faultOfCondition(pair)
          .ifPresent(
              fault ->
                  findings.add(
                      Finding.error(
                          xml.placeOf(pair),
                          "James would not start: " + fault,
                          "Mend the condition, or export the rules again with pep compile.")));
    }
  }

  private static void checkPlace(Element rules, XmlFile xml, List<Finding> findings) {
    String place = xml.placeOf(rules);
    if (comesAfter(rules, mailet -> Entries.isDelivery(mailet) && takesAllLocalMail(mailet))) {
      findings.add(
          Finding.error(place, "LocalDelivery has stored the mail before PepRules sees it", MOVE));
    } else if (!isReached(rules, xml)) {
      findings.add(Finding.error(place, "nothing sends mail to this processor", MOVE));
    } else if (comesAfter(
        rules, mailet -> is("ToProcessor").test(mailet) && takesAllLocalMail(mailet))) {
      findings.add(
          Finding.error(place, "local mail has left this processor before PepRules sees it", MOVE));
    } else if (!takesAllLocalMail(rules)
        && !comesBefore(
            rules, next -> Entries.isDelivery(next) && matchOf(next).equals(matchOf(rules)))) {
      findings.add(
          Finding.warning(
              place, "PepRules sees only the mail that " + matchOf(rules) + " picks", MOVE));
    }
    if (comesBefore(rules, is("RecipientRewriteTable")) || "root".equals(processorOf(rules))) {
      findings.add(
          Finding.warning(
              place,
              "PepRules comes before James's aliases, so mail to an alias misses its owner's rules",
              MOVE));
    }
    for (Element later : rules.nextElementSiblings()) {
      if (is("Sieve", "JMAPFiltering", "WithStorageDirective", "SubAddressing").test(later)) {
        findings.add(
            Finding.warning(
                xml.placeOf(later),
                "this comes after PepRules, and can replace the folder that a rule chose",
                MOVE));
      }
    }
  }

  private static boolean takesAllLocalMail(Element mailet) {
    return Stream.of("All", "RecipientIsLocal", "HostIsLocal").anyMatch(matchOf(mailet)::equals)
        && mailet.select("consume:containsOwn(false)").isEmpty();
  }

  private static String matchOf(Element mailet) {
    String match =
        mailet.hasAttr("notmatch") ? "not " + mailet.attr("notmatch") : mailet.attr("match");
    return match.isEmpty() ? "All" : match.replace("org.apache.james.transport.matchers.", "");
  }

  private static String processorOf(Element mailet) {
    return Objects.requireNonNull(mailet.parent()).attr("state");
  }

  private static boolean isReached(Element mailet, XmlFile xml) {
    String processor = processorOf(mailet);
    return processor.equals("root")
        || xml.select("mailet > *").stream()
            .anyMatch(parameter -> parameter.text().equals(processor));
  }

  /** Reads a matcher's condition as James would have it read. */
  private static Optional<String> faultOfCondition(Element pair) {
    String[] match = pair.attr(pair.hasAttr("notmatch") ? "notmatch" : "match").split("=", 2);
    try {
      if (Entries.isPeps(match[0])
          && !pair.attr("match").contains("${")
          && Class.forName(match[0]).getConstructor().newInstance() instanceof PepMatcher matcher) {
        matcher.readCondition(match.length > 1 ? match[1] : "");
      }
      return Optional.empty();
    } catch (BadSyntax e) {
      return Optional.of(e.reason());
    } catch (ReflectiveOperationException reportedByJarChecks) {
      return Optional.empty();
    }
  }
}
