package org.jamespep.compiler.lint;

import java.util.Optional;
import java.util.Set;
import org.jamespep.compiler.run.DailyFile;
import org.jamespep.mailets.Keeping;
import org.jamespep.mailets.OnStoredMail;
import org.jamespep.mailets.PepMailet;
import org.jamespep.mailets.Stopping;
import org.jamespep.matchers.FileUse;
import org.jamespep.matchers.IsDuplicate;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.text.Word;

/** Checks for what works only in a delivery, or only on stored mail, in rules for the other. */
record StoredCheck(RuleSet rules, Variables variables, Findings findings) {
  private static final String IN_FOLDER = "infolder";

  private static final Set<String> FROM_OTHER_SERVERS =
      Set.of(
          "hostname",
          "dnsbl",
          "dnsbltxt",
          "callback",
          "razor",
          "dccbody",
          "dccfuz1",
          "dccfuz2",
          "spf",
          "dkim",
          "dkimdomain",
          "dmarc");

  void check(WrittenRule rule) {
    for (PlacedTest placed : rule.tests()) {
      placed.test().fields().names().stream()
          .map(Fields::bare)
          .filter(name -> !variables.names().contains(name))
          .forEach(
              name ->
                  complaint(placed, name)
                      .ifPresent(
                          text -> findings.warn(rule.pair(), Offsets.field(placed, name), text)));
    }
    if (rules.isOnlyDaily()) {
      rule.condition().plainTerms().stream()
          .filter(term -> rule.matcher(term) instanceof IsDuplicate)
          .forEach(
              term ->
                  findings.warn(
                      rule.pair(),
                      Offsets.start(rule.pair(), term),
                      "stored mail is never a duplicate"));
      checkAction(rule);
    }
  }

  private Optional<String> complaint(PlacedTest placed, String name) {
    if (name.equals(IN_FOLDER)) {
      return ofFolder(placed);
    }
    if (!rules.isOnlyDaily()) {
      return Optional.empty();
    }
    if (name.equals("ip")) {
      return Optional.of(
          "stored mail has no connection, so \"ip\" is only what its Received headers say, if anything");
    }
    return Optional.of(name)
        .filter(FROM_OTHER_SERVERS::contains)
        .map(
            value ->
                "no other server is asked about stored mail, so \""
                    + value
                    + "\" is not worked out for it");
  }

  /** Rules for both kinds of mail tell them apart by whether it exists. */
  private Optional<String> ofFolder(PlacedTest placed) {
    if (!rules.runsDaily() && !Tests.ignoresValue(placed.test())) {
      return Optional.of(
          "new mail is in no folder, so \"infolder\" has a value only when these rules are applied to stored mail; "
              + DailyFile.NAME
              + " runs by itself, unless the rules for new mail use it");
    }
    boolean emptiesTrash =
        rules.isOnlyDaily()
            && !placed.isDenied()
            && placed.test().value().source().equalsIgnoreCase("Trash")
            && placed.pair().mailet().keeping(anySwitch -> false) == Keeping.DROPPED;
    return emptiesTrash
        ? Optional.of(
            "a delete moves stored mail to Trash, so it does nothing to mail that is there")
        : Optional.empty();
  }

  private void checkAction(WrittenRule rule) {
    PepMailet mailet = rule.pair().mailet();
    Word action = rule.statement().action();
    if (mailet.onStoredMail() == OnStoredMail.NOTHING) {
      findings.warn(
          rule.pair(),
          action.offset(),
          "\""
              + action.text()
              + "\" does nothing to stored mail, where only filing and flags take effect"
              + (mailet.stopping() == Stopping.NEVER
                  ? ""
                  : "; it still hides the message from later rules"));
      return;
    }
    mailet.fileUses().stream()
        .filter(use -> use.kind() == FileUse.Kind.REPLY)
        .forEach(
            use ->
                findings.warn(
                    rule.pair(),
                    Offsets.argument(rule.pair(), use.name()),
                    "no reply is sent for stored mail"));
  }
}
