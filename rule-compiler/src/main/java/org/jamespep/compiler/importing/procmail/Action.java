package org.jamespep.compiler.importing.procmail;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Untranslatable;
import org.jamespep.compiler.importing.model.Workspace;
import org.jamespep.compiler.syntax.WholeCondition;

/** Translates the action line of one recipe. */
final class Action {
  private static final Pattern CAPTURE = Pattern.compile("([A-Za-z_]\\w*+)\\s*+=\\s*+[|!]");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"|'[^']*+'");
  private static final Pattern SHELL = Pattern.compile("[|&;<>]");

  private final Statement.Recipe recipe;
  private final Variables variables;
  private final Workspace workspace;
  private final Source source;
  private final Folders folders;
  private final boolean goesOn;
  private final boolean inClone;
  private final boolean asCopy;

  /**
   * @param inClone whether it acts on the copy that a block with the flag c has made
   */
  Action(Statement.Recipe recipe, Variables variables, Workspace workspace, boolean inClone) {
    this.recipe = recipe;
    this.variables = variables;
    this.workspace = workspace;
    this.source = recipe.action();
    this.folders = new Folders(variables, workspace, source);
    this.goesOn = recipe.hasAny("c");
    this.inClone = inClone;
    this.asCopy = goesOn || inClone;
  }

  Outcome translate() {
    String text = source.text();
    Matcher capture = CAPTURE.matcher(text);
    if (capture.lookingAt()) {
      variables.forget(capture.group(1));
      return leftOut("it takes a value from a program, and none is run", false, false);
    }
    boolean isPipe = text.startsWith("|");
    try {
      if (isPipe) {
        return recipe.hasAny("f") ? filter(text.substring(1)) : pipe(text.substring(1));
      }
      return delivered(text.startsWith("!") ? forwards(text.substring(1)) : stores(text));
    } catch (Untranslatable e) {
      if (isPipe && recipe.hasAny("f")) {
        // It might change anything that a later recipe tests, so none may drop or send this mail.
        return leftOut(e.reason() + "; later rules see the mail as it came", false, true);
      }
      return goesOn || (isPipe && recipe.hasAny("wW"))
          ? leftOut(e.reason(), true, !goesOn)
          : delivered(leftOut(e.reason() + "; the mail stays in the inbox", false, false).nodes());
    }
  }

  private Outcome leftOut(String reason, boolean mayPreserve, boolean mayStop) {
    return new Outcome(
        List.of(new Node.LeftOut(source, reason, mayPreserve, mayStop, Set.of())),
        Outcome.UP_TO_PROGRAM);
  }

  private Outcome delivered(List<Node> nodes) {
    return new Outcome(
        goesOn ? nodes : Stream.concat(nodes.stream(), Stream.of(new Node.Stop(source))).toList());
  }

  private List<Node> stores(String text) throws Untranslatable {
    List<Phrase> paths = Words.split(text, variables);
    if (paths.isEmpty()) {
      throw new Untranslatable("it names no folder");
    }
    if (paths.get(0).constant().filter(Folders.NOWHERE::equals).isPresent()) {
      return discards();
    }
    if (recipe.passesPart()) {
      workspace.approximate(source, "the whole message is stored, not only its header or body");
    }
    if (paths.size() > 1 && !paths.stream().allMatch(Action::isDirectory)) {
      throw new Untranslatable("it names several folders, which only directories can be");
    }
    List<Node> nodes = new ArrayList<>();
    for (Phrase path : paths) {
      nodes.add(folders.store(path, asCopy));
    }
    return nodes;
  }

  private static boolean isDirectory(Phrase path) {
    return path.pieces().get(path.pieces().size() - 1).text().matches("(?s).*/\\.?");
  }

  private List<Node> discards() {
    return asCopy ? List.of() : List.of(Node.discard(source));
  }

  private List<Node> forwards(String text) throws Untranslatable {
    if (recipe.passesPart()) {
      throw new Untranslatable("only the whole message can be sent on");
    }
    List<Phrase> addresses = Words.split(text, variables);
    if (addresses.isEmpty()) {
      throw new Untranslatable("it names no address");
    }
    List<Node> nodes = new ArrayList<>();
    for (Phrase word : addresses) {
      String address = Words.constant(word).replaceFirst(",$", "");
      if (address.startsWith("-") || !address.contains("@")) {
        throw new Untranslatable("\"" + address + "\" is not a full address");
      }
      nodes.add(
          Node.forward(source, Phrase.of(address), asCopy || nodes.size() < addresses.size() - 1));
    }
    return nodes;
  }

  private Outcome filter(String command) throws Untranslatable {
    if (!program(command).equals("formail")
        || inClone
        || (recipe.passesPart() && recipe.hasAny("b"))) {
      throw new Untranslatable("a filter program is not run");
    }
    return new Outcome(Formail.edits(arguments(command), source, workspace));
  }

  private Outcome pipe(String command) throws Untranslatable {
    String program = program(command);
    if (program.equals("formail") && recipe.hasAny("wW") && isDuplicateCheck(arguments(command))) {
      workspace.approximate(
          source, "a Message-ID is remembered for 12 hours, and for kept mail only");
      Condition duplicate = new Condition.Whole(false, WholeCondition.DUPLICATE);
      return new Outcome(
          goesOn
              ? List.of()
              : List.of(new Node.If(source, duplicate, delivered(discards()).nodes())),
          duplicate);
    }
    if (program.equals("dovecot-lda") || program.equals("deliver")) {
      return delivered(List.of(dovecot(arguments(command))));
    }
    throw new Untranslatable("a program is not run");
  }

  private static boolean isDuplicateCheck(List<Phrase> arguments) {
    return arguments.stream()
        .map(word -> word.constant().orElse("?"))
        .collect(Collectors.joining(" "))
        .matches("-D ?\\d++ \\S++");
  }

  private Node dovecot(List<Phrase> arguments) throws Untranslatable {
    if (arguments.isEmpty()) {
      return Node.keep(source);
    }
    if (arguments.size() != 2 || !Words.constant(arguments.get(0)).equals("-m")) {
      throw new Untranslatable("of Dovecot's options, only -m is carried over");
    }
    return folders.named(arguments.get(1), asCopy);
  }

  /** Its name without a directory, or nothing if the command needs a shell. */
  private String program(String command) {
    if (SHELL.matcher(QUOTED.matcher(command).replaceAll("")).find()) {
      return "";
    }
    try {
      String first = command.strip().split("\\s", 2)[0];
      String path = Words.constant(Words.one(first, variables)).strip().split("\\s", 2)[0];
      return path.substring(path.lastIndexOf('/') + 1);
    } catch (Untranslatable e) {
      return "";
    }
  }

  private List<Phrase> arguments(String command) throws Untranslatable {
    // Mail for the owner's own account is what an import is about.
    String own = command.replaceAll("\\s-d\\s*+\"?\\$\\{?(?:LOGNAME|USER)\\b}?\"?", "");
    return Words.split(own, variables).stream().skip(1).toList();
  }
}
