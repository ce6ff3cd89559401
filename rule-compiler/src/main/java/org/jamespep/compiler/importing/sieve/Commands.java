package org.jamespep.compiler.importing.sieve;

import java.util.List;
import java.util.Set;
import org.jamespep.compiler.importing.model.Impact;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Untranslatable;

/** Translates the actions of a script. */
final class Commands {
  /** These leave the message where it is, so later rules need not spare it if they are left out. */
  private static final Set<String> HARMLESS =
      Set.of(
          "notify",
          "denotify",
          "vacation",
          "addflag",
          "setflag",
          "removeflag",
          "mark",
          "unmark",
          "set",
          "addheader",
          "deleteheader",
          "expire",
          "unexpire",
          "debug_log",
          "discard",
          "reject",
          "ereject");

  private final Script script;

  Commands(Script script) {
    this.script = script;
  }

  List<Node> of(Call command) {
    Source source = command.source();
    try {
      return switch (command.name()) {
        case "keep" -> {
          new Arguments(command, "").counting(0, 0);
          yield List.of(Node.keep(source));
        }
        case "fileinto" -> fileInto(command);
        case "discard" -> {
          new Arguments(command, "").counting(0, 0);
          yield List.of(Node.discard(source));
        }
        case "redirect" -> redirect(command);
        case "reject", "ereject" -> reject(command);
        default -> throw new Untranslatable("PEP has no action like " + command.name());
      };
    } catch (Untranslatable e) {
      boolean mayStop =
          command
              .commands()
              .anyMatch(call -> Set.of("stop", "return", "include", "error").contains(call.name()));
      return List.of(
          new Node.LeftOut(
              source,
              e.reason(),
              !HARMLESS.contains(command.name()),
              mayStop,
              command.block().isPresent() ? Set.of("*") : Set.of()));
    }
  }

  private List<Node> fileInto(Call command) throws Untranslatable {
    Arguments arguments = new Arguments(command, "copy create").counting(1, 1);
    return List.of(
        Node.fileInto(
            command.source(),
            script.variables().phrase(arguments.string(0)),
            arguments.has("copy")));
  }

  private List<Node> redirect(Call command) throws Untranslatable {
    Arguments arguments = new Arguments(command, "copy").counting(1, 1);
    return List.of(
        Node.forward(
            command.source(),
            script.variables().phrase(arguments.string(0)),
            arguments.has("copy")));
  }

  private List<Node> reject(Call command) throws Untranslatable {
    Phrase reason =
        script.variables().phrase(new Arguments(command, "").counting(1, 1).string(0).strip());
    return List.of(
        Node.act(
            command.source(),
            Impact.REJECTS,
            "bounce",
            reason.map(text -> text.replaceAll("\\s*\\n\\s*", " "))));
  }
}
