package org.jamespep.compiler.lint;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.compiler.chain.Step;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.text.Spelling;
import org.jamespep.matchers.text.Template;

/**
 * Checks the names in tests and references. Any name may be a header's, so only near misses count.
 */
final class NameCheck {
  private static final Pattern DECORATION = Pattern.compile("^#|\\(.*");
  private static final int SHORTEST_WITH_TWO_SLIPS = 9;
  private static final int MAX_VARIABLES_COMPARED = 100;

  private static final List<String> COMMON_HEADERS =
      List.of(
          "from",
          "subject",
          "sender",
          "reply-to",
          "received",
          "message-id",
          "content-type",
          "precedence",
          "list-id");

  /** Real names that are a slip or two away from a special value or a common header. */
  private static final Set<String> LOOKALIKES =
      Set.of(
          "envelope-id",
          "envelope-cc",
          "link",
          "links",
          "scope",
          "store",
          "content-style",
          "content-time",
          "list-uid",
          "gender",
          "mail-from",
          "receiver",
          "recipient",
          "preference",
          "hostname");

  private final Set<String> variables;
  private final Findings findings;
  private final List<String> known;
  private final Map<String, Optional<String>> meant = new HashMap<>();

  NameCheck(Variables variables, Findings findings) {
    this.variables = variables.names();
    this.findings = findings;
    this.known =
        Stream.of(
                Fields.specialNames().stream(),
                COMMON_HEADERS.stream(),
                this.variables.stream()
                    .filter(name -> name.length() > 4)
                    .sorted()
                    .limit(MAX_VARIABLES_COMPARED))
            .flatMap(names -> names)
            .toList();
  }

  void check(Step.Pair pair, boolean mayBeClassic) {
    if (pair.matcher() instanceof FieldTest test) {
      spelling(pair, test.fields(), () -> Offsets.fields(pair));
      references(pair, test.value(), () -> Offsets.value(pair));
      if (!mayBeClassic
          && test.fields().names().contains("received")
          && !variables.contains("received")) {
        findings.warn(
            pair,
            Offsets.within(pair, Offsets.fields(pair), "received"),
            "\"received\" is only the first Received header; did you mean \"received*\", which is all of them? For the first, write \"received(1)\"");
      }
    }
    for (Template argument : pair.mailet().arguments()) {
      references(pair, argument, () -> Offsets.argument(pair, argument));
    }
  }

  private void references(Step step, Template template, IntSupplier offset) {
    for (Fields fields : template.references()) {
      spelling(step, fields, () -> Offsets.within(step, offset.getAsInt(), fields.source() + "}"));
    }
  }

  private void spelling(Step step, Fields fields, IntSupplier offset) {
    for (String written : fields.names()) {
      String name = DECORATION.matcher(written).replaceAll("");
      meant
          .computeIfAbsent(name, this::nearMiss)
          .ifPresent(
              better ->
                  findings.warn(
                      step,
                      Offsets.within(step, offset.getAsInt(), name),
                      "\""
                          + name
                          + "\" is no special value or variable, so it is read as a header's name; did you mean \""
                          + better
                          + "\"?"));
    }
  }

  private Optional<String> nearMiss(String name) {
    if (name.length() <= 2
        || name.startsWith("x-")
        || name.endsWith("*")
        || Fields.isSpecial(name)
        || variables.contains(name)
        || COMMON_HEADERS.contains(name)
        || LOOKALIKES.contains(name)) {
      return Optional.empty();
    }
    int allowed = name.length() < SHORTEST_WITH_TWO_SLIPS ? 1 : 2;
    return Spelling.closest(name, known).filter(better -> Spelling.slips(name, better) <= allowed);
  }
}
