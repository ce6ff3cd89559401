package org.jamespep.compiler.importing.sieve;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Impact;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Untranslatable;
import org.jamespep.compiler.syntax.TestName;

/** Translates the commands of imap4flags (RFC 5232), and those of the draft before it. */
final class FlagCommands {
  private static final Set<String> CHANGES = Set.of(FlagList.VALUE);

  /** A flag as IMAP spells it, or a keyword with references, and when the list has it. */
  private record Flag(Phrase name, Condition when) {}

  private final Script script;
  private final Order order;
  private final Earlier earlier;

  FlagCommands(Script script, Order order, Earlier earlier) {
    this.script = script;
    this.order = order;
    this.earlier = earlier;
  }

  List<Node> of(Call command) throws Untranslatable {
    Source source = command.source();
    boolean isOld = command.name().endsWith("mark");
    Arguments arguments = new Arguments(command, "").counting(isOld ? 0 : 1, isOld ? 0 : 2);
    List<Flag> flags =
        listed(isOld ? List.of("\\Flagged") : arguments.strings(arguments.count() - 1), source);
    if (arguments.count() == 2) {
      return inVariable(command, script.variables().inRules(arguments.string(0)), flags);
    }
    boolean removes = Set.of("removeflag", "unmark").contains(command.name());
    List<Node> nodes = new ArrayList<>();
    if (command.name().equals("setflag") && !earlier.flagsAt(command, order).isEmpty()) {
      nodes.add(removeAll(source));
    }
    for (Flag flag : flags) {
      if (!removes) {
        earlier.noteFlag(flag.name().constant().orElse(""), command);
        nodes.add(add(source, flag));
      } else {
        nodes.add(
            guarded(
                source,
                flag.when(),
                Node.act(source, Impact.REMOVES_FLAGS, CHANGES, "removeflag", inRule(flag))));
      }
    }
    return nodes;
  }

  /** The storing with just the flags of its {@code :flags}, if it has that tag. */
  List<Node> around(Node storing, Call command, Arguments arguments) throws Untranslatable {
    if (!arguments.has("flags")) {
      return List.of(storing);
    }
    Source source = command.source();
    boolean matterLater = arguments.has("copy") || !order.isFollowedByStop(command);
    List<String> inForce = earlier.flagsAt(command, order);
    List<Node> nodes = new ArrayList<>();
    List<Node> after = new ArrayList<>();
    if (matterLater) {
      after.add(removeAll(source));
      for (String flag : inForce) {
        if (!flag.isEmpty()) {
          String saved = earlier.scratchVariable(script.variables());
          nodes.add(
              guarded(
                  source,
                  Condition.test(FlagList.VALUE, TestName.IS, flag),
                  SetCommand.assign(source, saved, Phrase.of("yes"))));
          after.add(
              add(source, new Flag(Phrase.of(flag), Condition.test(saved, TestName.IS, "yes"))));
        }
      }
    }
    if (!inForce.isEmpty()) {
      nodes.add(removeAll(source));
    }
    listed(arguments.strings("flags"), source).forEach(flag -> nodes.add(add(source, flag)));
    nodes.add(storing);
    nodes.addAll(after);
    return nodes;
  }

  private List<Flag> listed(List<String> strings, Source source) throws Untranslatable {
    List<Flag> flags = new ArrayList<>();
    for (Phrase word : FlagList.words(strings, script.variables())) {
      String first = word.pieces().get(0).text();
      if (word.constant().isPresent()) {
        FlagList.valid(word.constant().get())
            .forEach(flag -> flags.add(new Flag(Phrase.of(flag), Condition.TRUE)));
      } else if (word.pieces().size() == 1 && earlier.hasOnlyConstants(first)) {
        flags.addAll(heldBy(first));
      } else {
        script
            .workspace()
            .approximate(
                source,
                "text from the message makes one keyword, in which a space, a $ or a \\ becomes _");
        flags.add(new Flag(word, Condition.TRUE));
      }
    }
    return flags;
  }

  /** Each flag that the variable may have by now. */
  private List<Flag> heldBy(String variable) {
    return earlier.constantsOf(variable).stream()
        .flatMap(FlagList::valid)
        .distinct()
        .map(Phrase::of)
        .map(flag -> new Flag(flag, FlagList.has(variable, flag)))
        .toList();
  }

  /** The variable holds its flags as text, with a space between them. */
  private List<Node> inVariable(Call command, String variable, List<Flag> flags)
      throws Untranslatable {
    Source source = command.source();
    boolean removes = command.name().equals("removeflag");
    if (removes && earlier.mayComeFromMessage(variable)) {
      return List.of(
          new Node.LeftOut(
              source,
              "PEP cannot take a flag out of a text from the message",
              false,
              false,
              Set.of(variable)));
    }
    boolean adds = command.name().equals("addflag");
    String result = adds ? variable : earlier.scratchVariable(script.variables());
    List<Node> nodes = new ArrayList<>();
    for (Flag flag : removes ? without(heldBy(variable), flags) : flags) {
      Condition isEmpty = Condition.test(result, TestName.IS, "");
      Phrase longer = Phrase.reference(result).plus(Phrase.of(" ")).plus(flag.name());
      Condition isNew = flag.when().and(FlagList.has(result, flag.name()).not());
      nodes.add(
          guarded(source, isNew.and(isEmpty.not()), SetCommand.assign(source, result, longer)));
      nodes.add(
          guarded(
              source, flag.when().and(isEmpty), SetCommand.assign(source, result, flag.name())));
      earlier.noteValue(variable, flag.name());
    }
    earlier.noteValue(variable, Phrase.of(""));
    if (!adds) {
      nodes.add(SetCommand.assign(source, variable, Phrase.reference(result)));
    }
    return nodes;
  }

  private static List<Flag> without(List<Flag> held, List<Flag> removed) {
    List<Flag> left = new ArrayList<>();
    for (Flag flag : held) {
      String name = flag.name().constant().orElseThrow();
      Condition goes =
          Condition.any(
              removed.stream()
                  .filter(each -> each.name().constant().filter(name::equalsIgnoreCase).isPresent())
                  .map(Flag::when)
                  .toList());
      if (!goes.equals(Condition.TRUE)) {
        left.add(new Flag(flag.name(), flag.when().and(goes.not())));
      }
    }
    return left;
  }

  private static Node add(Source source, Flag flag) {
    return guarded(
        source, flag.when(), Node.act(source, Impact.ADDS_FLAG, CHANGES, "addflag", inRule(flag)));
  }

  private static Node removeAll(Source source) {
    return Node.act(source, Impact.REMOVES_FLAGS, CHANGES, "removeflag");
  }

  private static Phrase inRule(Flag flag) {
    return flag.name().constant().map(FlagList::inRule).map(Phrase::of).orElse(flag.name());
  }

  private static Node guarded(Source source, Condition when, Node node) {
    return when.equals(Condition.TRUE) ? node : new Node.If(source, when, List.of(node));
  }
}
