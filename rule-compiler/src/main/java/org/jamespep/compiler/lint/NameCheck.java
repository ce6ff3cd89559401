package org.jamespep.compiler.lint;

import static java.util.Map.entry;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.compiler.chain.Step;
import org.jamespep.mailets.PartMailet;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.NumberTest;
import org.jamespep.matchers.ValueSyntax;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.text.Spelling;
import org.jamespep.matchers.text.Template;

/** Checks the names in tests and references. */
final class NameCheck {
  private static final int SHORTEST_WITH_TWO_SLIPS = 9;
  private static final int MAX_VARIABLES_COMPARED = 100;

  /** Each name, with what people and other filters call it. */
  private static final Map<String, List<String>> OTHER_WORDS =
      Map.ofEntries(
          entry("senderdomain", List.of("domain")),
          entry("fromdomain", List.of("from-domain")),
          entry("subaddress", List.of("detail", "plusaddress")),
          entry("link*", List.of("links", "url", "urls", "href")),
          entry("fromaddress", List.of("address", "email", "e-mail", "fromemail", "senderemail")),
          entry("from", List.of("name", "fromname", "sendername", "displayname")),
          entry("senderaddress", List.of("mail-from", "mailfrom", "envelope")),
          entry("destination", List.of("recipient", "recipients", "receiver", "rcpt", "toaddress")),
          entry("subject", List.of("title", "topic", "subj")),
          entry("fulltext", List.of("content", "contents", "text", "message")),
          entry("attachment*", List.of("attachments", "file", "files", "extension")),
          entry("bytes", List.of("length", "filesize", "messagesize")),
          entry("sascore", List.of("spam", "spamscore", "spam-score", "spamlevel")),
          entry("list-id", List.of("list", "mailinglist")),
          entry("*", List.of("header", "headers", "any", "anything", "anywhere", "all")));

  /** The values that repeat, of which a bare name is only the first. */
  private static final Map<String, String> REPEATED =
      Map.of("received", "Received header", "attachment", "attachment's name");

  private static final Pattern DOLLAR =
      Pattern.compile("(?<!\\\\)\\$(?:\\{([\\w.-]++)}|([A-Za-z_]\\w*+))");

  /** Lists and calendars do name themselves in Sender. */
  private static final Pattern USES_SENDER =
      Pattern.compile("(?i)owner|bounce|request|list|group|calendar");

  private final Variables values;
  private final Set<String> variables;
  private final Findings findings;
  private final List<String> known;
  private final Map<String, Optional<String>> meant = new HashMap<>();

  NameCheck(Variables variables, Findings findings) {
    this.values = variables;
    this.variables = variables.names();
    this.findings = findings;
    this.known =
        Stream.of(
                Fields.specialNames().stream(),
                HeaderNames.real(),
                this.variables.stream().sorted().limit(MAX_VARIABLES_COMPARED))
            .flatMap(names -> names)
            .filter(name -> name.length() > 2)
            .toList();
  }

  void check(PlacedTest placed, boolean namesMayRepeat) {
    Step.Pair pair = placed.pair();
    FieldTest test = placed.test();
    unknown(pair, test.fields()).forEach(name -> warnOfField(placed, name));
    references(pair, test.value(), placed::valueOffset);
    dollars(pair, test.value(), placed::valueOffset);
    senderHeader(placed);
    // Where such text is compared as a number, ValueCheck has the better advice.
    boolean asNumber =
        test.valueSyntax() == ValueSyntax.NUMBER && !test.fields().source().contains(":");
    if (!namesMayRepeat
        && !(pair.mailet() instanceof PartMailet)
        && !Tests.ignoresValue(test)
        && !asNumber) {
      test.fields().names().forEach(name -> firstOnly(placed, name));
    }
  }

  /** The names in the action's parameters. */
  void check(Step.Pair pair) {
    for (Template argument : pair.mailet().arguments()) {
      references(pair, argument, () -> Offsets.argument(pair, argument));
      dollars(pair, argument, () -> Offsets.argument(pair, argument));
    }
  }

  private void senderHeader(PlacedTest placed) {
    Step.Pair pair = placed.pair();
    FieldTest test = placed.test();
    if (test.fields().source().equalsIgnoreCase("sender")
        && !variables.contains("sender")
        && !Tests.ignoresValue(test)
        && !USES_SENDER.matcher(test.value().source()).find()) {
      int offset = placed.written().fields().offset();
      findings.warn(
          pair,
          offset,
          "\"sender\" is a header that little mail has, which \"header:sender\" says plainly"
              + Rewrite.at(pair, offset, "sender", "from"));
    }
  }

  /** A variable as a shell or Sieve refers to it. Before what may be an amount, a $ is meant. */
  private void dollars(Step.Pair pair, Template template, IntSupplier start) {
    Matcher dollar = DOLLAR.matcher(template.source());
    while (dollar.find()) {
      String name = dollar.group(dollar.group(1) == null ? 2 : 1);
      if (values.fixed(name).filter(value -> !NumberTest.isNumber(value)).isPresent()) {
        int offset = Offsets.within(pair, start.getAsInt(), dollar.group());
        findings.warn(
            pair,
            offset,
            "the $ is part of the text"
                + Rewrite.at(pair, offset, dollar.group(), "{" + name + "}"));
        return;
      }
    }
  }

  private void firstOnly(PlacedTest placed, String name) {
    Step.Pair pair = placed.pair();
    if (REPEATED.containsKey(name) && !variables.contains(name)) {
      int offset = Offsets.field(placed, name);
      findings.warn(
          pair,
          offset,
          "\"%s\" is only the first %s, which \"%s(1)\" says plainly"
                  .formatted(name, REPEATED.get(name), name)
              + Rewrite.at(pair, offset, name, name + "*"));
    }
  }

  private void warnOfField(PlacedTest placed, String written) {
    Step.Pair pair = placed.pair();
    String name = Fields.bare(written);
    int offset = Offsets.field(placed, name);
    findings.warn(
        pair,
        offset,
        unknownName(name)
            + ", so it probably has no value"
            + meant(name)
                .map(better -> written.equals(name) ? better : Fields.bare(better))
                .map(better -> Rewrite.field(pair, offset, name, better))
                .orElse("; if your mail has such a header, write \"header:" + written + "\""));
  }

  private void references(Step.Pair pair, Template template, IntSupplier start) {
    for (Fields fields : template.references()) {
      for (String written : unknown(pair, fields)) {
        String name = Fields.bare(written);
        int inside = Offsets.within(pair, start.getAsInt(), fields.source() + "}");
        int offset = Offsets.within(pair, inside, name);
        int brace = pair.source().lastIndexOf('{', inside);
        findings.warn(
            pair,
            offset,
            unknownName(name)
                + ", so this reference probably gives nothing"
                + meant(name)
                    .filter(better -> !better.endsWith("*"))
                    .map(better -> Rewrite.at(pair, offset, name, better))
                    .orElseGet(() -> Rewrite.at(pair, brace, "{", "\\{")));
      }
    }
  }

  private static String unknownName(String name) {
    return "\"" + name + "\" is no special value, variable or known header";
  }

  private List<String> unknown(Step.Pair pair, Fields fields) {
    return fields.names().stream().filter(written -> !isKnown(pair, written)).toList();
  }

  private boolean isKnown(Step.Pair pair, String written) {
    String name = Fields.bare(written);
    return name.equals("*")
        || Fields.isSpecial(name)
        || variables.contains(name)
        || HeaderNames.isReal(name)
        || (pair.mailet() instanceof PartMailet && Fields.isOfPart(name))
        || (written.endsWith("*")
            && (HeaderNames.startsReal(name)
                || known.stream().anyMatch(each -> each.startsWith(name))));
  }

  private Optional<String> meant(String name) {
    return meant.computeIfAbsent(
        name,
        unused ->
            OTHER_WORDS.entrySet().stream()
                .filter(words -> words.getValue().contains(name))
                .map(Map.Entry::getKey)
                .findFirst()
                .or(() -> nearMiss(name)));
  }

  private Optional<String> nearMiss(String name) {
    int allowed = name.length() < SHORTEST_WITH_TWO_SLIPS ? 1 : 2;
    return findings.closest(name, known).filter(better -> Spelling.slips(name, better) <= allowed);
  }
}
