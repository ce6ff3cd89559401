package org.jamespep.compiler.importing.sieve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jamespep.compiler.importing.model.Impact;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Untranslatable;

/**
 * Translates a {@code notify} by mail (RFC 5435 and 5436, and the older draft) into {@code alert}.
 */
final class NotifyCommand {
  private static final String MAILTO = "mailto:";

  private final Variables variables;

  NotifyCommand(Variables variables) {
    this.variables = variables;
  }

  List<Node> of(Call command) throws Untranslatable {
    Arguments arguments =
        new Arguments(command, "from= importance= options= message= method= id= low normal high")
            .counting(0, 1);
    Optional<String> message = arguments.string("message");
    List<String> addresses = new ArrayList<>();
    Map<String, Phrase> fields = new HashMap<>();
    if (arguments.count() == 1) {
      readUri(arguments.string(0), addresses, fields);
      if (message.isPresent()) {
        fields.put("subject", variables.phrase(message.get()));
      }
    } else if (arguments.string("method").orElse("mailto").equalsIgnoreCase("mailto")) {
      addresses.addAll(arguments.strings("options"));
      fields.put("body", variables.phrase(message.orElse("$from$: $subject$")));
    } else {
      throw new Untranslatable("PEP notifies only by mail; \"page\" comes nearest");
    }
    List<Phrase> texts = new ArrayList<>();
    if (!fields.isEmpty()) {
      texts.add(fields.getOrDefault("subject", Phrase.reference("subject")));
      Optional.ofNullable(fields.get("body"))
          .map(arguments.count() == 1 ? body -> body : NotifyCommand::withDollarNames)
          .ifPresent(texts::add);
    }
    List<Node> alerts = new ArrayList<>();
    for (String address : addresses) {
      Stream<Phrase> oneLine =
          texts.stream().map(text -> text.map(each -> each.replaceAll("[\\r\\n]++", " ")));
      alerts.add(
          Node.act(
              command.source(),
              Impact.SENDS,
              "alert",
              Stream.concat(Stream.of(variables.phrase(address)), oneLine).toArray(Phrase[]::new)));
    }
    return alerts;
  }

  private void readUri(String written, List<String> addresses, Map<String, Phrase> fields)
      throws Untranslatable {
    String uri = variables.phrase(written).constant().orElse(written);
    if (!uri.regionMatches(true, 0, MAILTO, 0, MAILTO.length())) {
      throw new Untranslatable(
          "PEP notifies only by mail, to a mailto: address; \"page\" comes nearest");
    }
    for (String field :
        ("to=" + uri.substring(MAILTO.length()).replaceFirst("\\?", "&")).split("&", -1)) {
      String[] sides = field.split("=", 2);
      String name = sides[0].toLowerCase(Locale.ROOT);
      String value = decoded(sides[sides.length - 1]);
      if (name.equals("to") || name.equals("cc")) {
        Stream.of(value.split(",", -1)).filter(each -> !each.isBlank()).forEach(addresses::add);
      } else if (name.equals("subject") || name.equals("body")) {
        fields.put(name, variables.phrase(value));
      }
    }
  }

  private static String decoded(String text) throws Untranslatable {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      throw new Untranslatable(
          "its mailto: address has a % that two hexadecimal digits do not follow");
    }
  }

  /** The draft has {@code $subject$} and the like in its message. */
  private static Phrase withDollarNames(Phrase message) {
    Map<String, String> references =
        Map.of(
            "$from$",
            "from",
            "$subject$",
            "subject",
            "$env-from$",
            "senderaddress",
            "$text$",
            "plaintext");
    return new Phrase(
        message.pieces().stream()
            .flatMap(
                piece ->
                    piece.isReference()
                        ? Stream.of(piece)
                        : Stream.of(
                                piece
                                    .text()
                                    .split(
                                        "(?=\\$(?:from|subject|env-from|text)\\$)|(?<=\\$(?:from|subject|env-from|text)\\$)",
                                        -1))
                            .map(
                                text ->
                                    new Phrase.Piece(
                                        references.getOrDefault(text, text),
                                        references.containsKey(text))))
            .toList());
  }
}
