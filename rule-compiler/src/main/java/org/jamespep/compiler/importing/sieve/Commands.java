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

  private static final Set<String> OF_FLAGS =
      Set.of("addflag", "setflag", "removeflag", "mark", "unmark");

  private final Script script;
  private final Earlier earlier;
  private final Order order;
  private final FlagCommands flags;
  private final HeaderCommands headers;

  Commands(Script script, Conditions tests, Earlier earlier) {
    this.script = script;
    this.earlier = earlier;
    this.order = new Order(script.commands());
    this.flags = new FlagCommands(script, order, earlier);
    this.headers = new HeaderCommands(script, order, tests);
  }

  List<Node> of(Call command) {
    Source source = command.source();
    try {
      if (OF_FLAGS.contains(command.name())) {
        return flags.of(command);
      }
      return switch (command.name()) {
        case "keep" ->
            flags.around(
                Node.keep(source), command, new Arguments(command, "flags=").counting(0, 0));
        case "fileinto" -> fileInto(command);
        case "discard" -> {
          new Arguments(command, "").counting(0, 0);
          yield List.of(Node.discard(source));
        }
        case "redirect" -> redirect(command);
        case "reject", "ereject" -> reject(command);
        case "vacation" -> new VacationCommand(script, order).of(command);
        case "set" -> new SetCommand(script, earlier).of(command);
        case "addheader", "deleteheader" -> headers.of(command);
        case "notify" -> {
          if (order.named("denotify").findAny().isPresent()) {
            throw new Untranslatable(
                "PEP cannot take a notice back, as this script's denotify may");
          }
          yield new NotifyCommand(script.variables()).of(command);
        }
        case "error" -> error(command);
        case "expire", "unexpire" ->
            throw new Untranslatable(
                command.name() + " is Proton's own; PEP never deletes mail that is stored");
        case "snooze" ->
            throw new Untranslatable(
                "snooze is Fastmail's own; PEP does not put mail aside until later");
        default -> throw new Untranslatable("PEP has no action like " + command.name());
      };
    } catch (Untranslatable e) {
      boolean mayStop =
          command
              .commands()
              .anyMatch(call -> Set.of("stop", "return", "include", "error").contains(call.name()));
      return List.of(
          new Node.LeftOut(
              source, e.reason(), !HARMLESS.contains(command.name()), mayStop, changesOf(command)));
    }
  }

  /** For a command that could not be read far enough to tell what it changes. */
  private static Set<String> changesOf(Call command) {
    if (command.block().isPresent()
        || Set.of("set", "addheader", "deleteheader").contains(command.name())) {
      return Set.of("*");
    }
    return OF_FLAGS.contains(command.name()) ? Set.of(FlagList.VALUE) : Set.of();
  }

  private List<Node> fileInto(Call command) throws Untranslatable {
    Arguments arguments = new Arguments(command, "copy create flags= specialuse=").counting(1, 1);
    return flags.around(Folders.fileInto(command, arguments, script, earlier), command, arguments);
  }

  private List<Node> redirect(Call command) throws Untranslatable {
    Arguments arguments = new Arguments(command, "copy").counting(1, 1);
    return List.of(
        Node.forward(
            command.source(),
            script
                .variables()
                .phrase(arguments.string(0))
                .map(text -> text.replaceAll("\\s*+@\\s*+", "@")),
            arguments.has("copy")));
  }

  /** Sieve then leaves the message in the inbox, and undoes all else. */
  private List<Node> error(Call command) throws Untranslatable {
    if (order
        .named(
            "keep",
            "fileinto",
            "redirect",
            "reject",
            "ereject",
            "vacation",
            "notify",
            "include",
            "addflag",
            "setflag")
        .anyMatch(other -> Order.isBefore(other, command) && order.leadsTo(other, command))) {
      throw new Untranslatable("PEP cannot undo the actions that come before an error");
    }
    return List.of(Node.keep(command.source()), new Node.Stop(command.source()));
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
