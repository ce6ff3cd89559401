package org.jamespep.compiler.importing.sieve;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jamespep.compiler.importing.model.Impact;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Untranslatable;
import org.jamespep.mailets.compose.Address;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Template;

/** Translates {@code vacation} (RFC 5230 and 6131) into a reply file and a rule. */
final class VacationCommand {
  private static final long DAY = Duration.ofDays(1).toSeconds();
  private static final long USUAL_DAYS = 7;
  private static final long MAX_DAYS = 9999;

  private final Script script;
  private final Order order;

  VacationCommand(Script script, Order order) {
    this.script = script;
    this.order = order;
  }

  List<Node> of(Call command) throws Untranslatable {
    Arguments arguments =
        new Arguments(command, "days= seconds= subject= from= addresses= mime handle=")
            .counting(1, 1);
    List<Phrase> parameters = new ArrayList<>();
    parameters.add(Phrase.of(script.workspace().addFile("vacation", ".txt", replyFile(arguments))));
    parameters.add(Phrase.of(interval(arguments)));
    parameters.add(addresses(arguments));
    Phrase handle = script.variables().phrase(arguments.string("handle").orElse(""));
    // One reply is told from no other, so it needs no handle.
    if (handle.constant().isEmpty() || order.named("vacation", "include").count() > 1) {
      parameters.add(handle);
    }
    while (parameters.get(parameters.size() - 1).equals(Phrase.of(""))) {
      parameters.remove(parameters.size() - 1);
    }
    Node vacation =
        Node.act(command.source(), Impact.SENDS, "vacation", parameters.toArray(Phrase[]::new));
    // The operator may make any folder one for junk or trash.
    boolean mayBeTurnedDown =
        order.named("discard", "fileinto").anyMatch(other -> order.mayBothRun(other, command));
    return mayBeTurnedDown
        ? List.of(new Node.Command("enable answerall"), vacation)
        : List.of(vacation);
  }

  /** It always has a Subject and, without :mime, a blank line, so no text is taken for a header. */
  private String replyFile(Arguments arguments) throws Untranslatable {
    String subject = header(arguments, "subject");
    String from = header(arguments, "from");
    String reason = inFile(script.variables().phrase(arguments.string(0))).replace("\r\n", "\n");
    return "Subject: "
        + (subject.isEmpty() ? "Auto: {subject}" : subject)
        + "\n"
        + (from.isEmpty() ? "" : "From: " + from + "\n")
        + (arguments.has("mime") ? "" : "\n")
        + (reason.endsWith("\n") ? reason : reason + "\n");
  }

  private String header(Arguments arguments, String tag) throws Untranslatable {
    return Template.oneLine(inFile(script.variables().phrase(arguments.string(tag).orElse(""))));
  }

  private static String inFile(Phrase text) throws Untranslatable {
    String written = text.inReplyFile();
    if (Template.parseProse(written).references().size()
        != text.pieces().stream().filter(Phrase.Piece::isReference).count()) {
      throw new Untranslatable("in a reply, a variable cannot follow a backslash");
    }
    return written;
  }

  private static String interval(Arguments arguments) throws Untranslatable {
    long days = Math.max(1, Math.min(MAX_DAYS, arguments.number("days").orElse(USUAL_DAYS)));
    long seconds = Math.min(MAX_DAYS * DAY, arguments.number("seconds").orElse(days * DAY));
    return seconds > 0 && seconds % DAY == 0 ? Long.toString(seconds / DAY) : interval(seconds);
  }

  static String interval(long seconds) {
    // An interval has at most six digits.
    if (seconds % 3600 == 0 || seconds > 999_999) {
      return (seconds + 3599) / 3600 + "h";
    }
    return seconds % 60 == 0 ? seconds / 60 + "min" : seconds + "s";
  }

  private Phrase addresses(Arguments arguments) throws Untranslatable {
    List<Phrase> addresses = new ArrayList<>();
    for (String written : arguments.strings("addresses")) {
      Phrase address = script.variables().phrase(written);
      try {
        addresses.add(
            address.constant().isPresent()
                ? Phrase.of(Address.parse(address.constant().get()))
                : address);
      } catch (BadSyntax ignored) {
        // Dovecot passes over it too.
      }
    }
    return addresses.stream()
        .reduce((all, one) -> all.plus(Phrase.of(", ")).plus(one))
        .orElse(Phrase.of(""));
  }
}
