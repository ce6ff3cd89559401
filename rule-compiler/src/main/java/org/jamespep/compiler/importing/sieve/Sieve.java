package org.jamespep.compiler.importing.sieve;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jamespep.Internal;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Impact;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Unreadable;
import org.jamespep.compiler.importing.model.Untranslatable;
import org.jamespep.compiler.importing.model.Workspace;
import org.jamespep.compiler.syntax.TestName;

/** Reads a Sieve script, with those that it includes. This class has the commands that steer. */
@Internal
public final class Sieve {
  private static final int MAX_INCLUDES = 100;
  private static final int MAX_INCLUDE_DEPTH = 10;
  private static final Pattern RULE_NAME = Pattern.compile(" ?rule:\\[(.*)]\\s*");

  private final Workspace workspace;
  private final Set<String> variablesUsed = new LinkedHashSet<>();
  private final Earlier earlier = new Earlier();
  private final Set<String> preamble = new LinkedHashSet<>();
  private final Deque<String> running = new ArrayDeque<>();
  private final List<String> included = new ArrayList<>();

  private Sieve(Workspace workspace) {
    this.workspace = workspace;
  }

  public static List<Node> read(String file, String text, Workspace workspace) throws Unreadable {
    Sieve sieve = new Sieve(workspace);
    List<Node> body = sieve.script(file, text, "_");
    List<Node> nodes = new ArrayList<>();
    sieve.preamble.forEach(line -> nodes.add(new Node.Command(line)));
    // Until it is set, a sender could supply a variable as a header.
    sieve.variablesUsed.forEach(name -> nodes.add(new Node.Command(name + "=")));
    nodes.addAll(Conflicts.guarded(body, workspace));
    return nodes;
  }

  private List<Node> script(String file, String text, String prefix) throws Unreadable {
    List<Call> commands = ScriptParser.parse(file, text);
    Set<String> required = new HashSet<>();
    Script script =
        new Script(
            commands,
            required,
            new Variables(commands, required, prefix, variablesUsed),
            workspace);
    return new Reading(script, prefix + "returned-").block(commands);
  }

  /** One script's commands. */
  private final class Reading {
    private final Script script;
    private final Conditions tests;
    private final Commands actions;
    private final String returned;

    Reading(Script script, String returned) {
      this.script = script;
      this.tests = new Conditions(script, preamble);
      this.actions = new Commands(script, tests, earlier);
      this.returned = returned;
    }

    List<Node> block(List<Call> commands) {
      List<Node> nodes = new ArrayList<>();
      boolean mayHaveReturned = false;
      int next = 0;
      while (next < commands.size()) {
        Call command = commands.get(next);
        int end = next + 1;
        while (command.name().equals("if")
            && end < commands.size()
            && goesOn(commands.get(end - 1), commands.get(end))) {
          end++;
        }
        List<Call> calls = commands.subList(next, end);
        nodes.addAll(comments(command));
        List<Node> own = command.name().equals("if") ? choice(calls) : command(command);
        nodes.addAll(
            mayHaveReturned && !own.isEmpty()
                ? List.of(
                    new Node.If(command.source(), Condition.test(returned, TestName.IS, ""), own))
                : own);
        mayHaveReturned |=
            !running.isEmpty()
                && calls.stream()
                    .flatMap(Call::commands)
                    .anyMatch(call -> call.name().equals("return"));
        next = end;
      }
      return nodes;
    }

    private boolean goesOn(Call previous, Call call) {
      return !previous.name().equals("else")
          && (call.name().equals("elsif") || call.name().equals("else"));
    }

    private List<Node> comments(Call command) {
      return command.comments().stream()
          .<Node>map(
              text -> {
                Matcher name = RULE_NAME.matcher(text);
                return new Node.Comment(name.matches() ? " " + name.group(1) : text);
              })
          .toList();
    }

    private List<Node> choice(List<Call> calls) {
      List<Node> nodes = new ArrayList<>();
      List<Node.Branch> branches = new ArrayList<>();
      for (Call call : calls) {
        boolean isElse = call.name().equals("else");
        List<Node> before = new ArrayList<>();
        Condition condition =
            call.block().isEmpty()
                    || !call.arguments().isEmpty()
                    || call.tests().size() != (isElse ? 0 : 1)
                ? new Condition.Unknown(
                    call.name() + (isElse ? " takes only a block" : " takes one test and a block"))
                : isElse ? Condition.TRUE : tests.of(call.tests().get(0), before);
        nodes.addAll(
            Duplicates.onlyIf(
                () -> Condition.any(branches.stream().map(Node.Branch::condition).toList()).not(),
                call,
                before));
        List<Node> body = new ArrayList<>(branches.isEmpty() ? List.of() : comments(call));
        body.addAll(block(call.block().orElse(List.of())));
        branches.add(new Node.Branch(call.source(), condition, body));
      }
      nodes.add(new Node.If(branches));
      return nodes;
    }

    private List<Node> command(Call command) {
      Source source = command.source();
      try {
        switch (command.name()) {
          case "" -> {}
          case "require" ->
              script.required().addAll(new Arguments(command, "").counting(1, 1).strings(0));
          case "global" ->
              new Arguments(command, "")
                  .counting(1, 1)
                  .strings(0)
                  .forEach(script.variables()::declareGlobal);
          case "stop", "return" -> {
            new Arguments(command, "").counting(0, 0);
            return List.of(
                command.name().equals("stop") || running.isEmpty()
                    ? new Node.Stop(source)
                    : noteReturn(source));
          }
          case "include" -> {
            return include(command);
          }
          default -> {
            return actions.of(command);
          }
        }
        return List.of();
      } catch (Untranslatable e) {
        return List.of(
            new Node.LeftOut(
                source,
                e.reason(),
                true,
                true,
                variablesUsed.stream()
                    .filter(name -> name.startsWith("_global."))
                    .collect(Collectors.toSet())));
      }
    }

    private Node noteReturn(Source source) {
      variablesUsed.add(returned);
      return Node.act(
          source, Impact.OTHER, Set.of(returned), "set", Phrase.of(returned), Phrase.of("yes"));
    }

    /** The script's rules take the place of the command. */
    private List<Node> include(Call command) throws Untranslatable {
      Arguments arguments = new Arguments(command, "personal global once optional").counting(1, 1);
      String name = arguments.string(0);
      if (arguments.has("once") && running.contains(name)) {
        return List.of();
      }
      if (running.contains(name)
          || running.size() >= MAX_INCLUDE_DEPTH
          || included.size() >= MAX_INCLUDES) {
        throw new Untranslatable("the includes go round in a circle, or there are too many");
      }
      Optional<String> text = find(name);
      if (text.isEmpty() && arguments.has("optional")) {
        workspace.approximate(
            command.source(),
            "the optional script \"" + name + "\" was not found, so it counts as empty");
        return List.of();
      }
      included.add(name);
      running.push(name);
      try {
        List<Node> nodes =
            script(
                name,
                text.orElseThrow(
                    () ->
                        new Untranslatable(
                            "the script \"" + name + "\" was not found beside this one")),
                "_" + included.size() + ".");
        return once(command, name, nodes, arguments.has("once"));
      } catch (Unreadable e) {
        throw new Untranslatable(e.render().lines().findFirst().orElse(""));
      } finally {
        running.pop();
      }
    }

    /** Whether an earlier include has run may depend on the message, so a variable notes it. */
    private List<Node> once(Call command, String name, List<Node> nodes, boolean once) {
      if (!once
          && script.commands().stream()
              .flatMap(Call::commands)
              .noneMatch(call -> call.arguments().contains(new Call.Tag("once")))) {
        return nodes;
      }
      String variable = "_included-" + (included.indexOf(name) + 1);
      variablesUsed.add(variable);
      List<Node> noted =
          new ArrayList<>(
              List.of(
                  Node.act(
                      command.source(),
                      Impact.OTHER,
                      Set.of(variable),
                      "set",
                      Phrase.of(variable),
                      Phrase.of("yes"))));
      noted.addAll(nodes);
      return once
          ? List.of(new Node.If(command.source(), Condition.test(variable, TestName.IS, ""), noted))
          : noted;
    }

    private Optional<String> find(String name) throws Untranslatable {
      try {
        Optional<String> text = workspace.neighbours().read(name + ".sieve");
        return text.isPresent() ? text : workspace.neighbours().read(name);
      } catch (IOException e) {
        throw new Untranslatable("the script \"" + name + "\" cannot be read: " + e.getMessage());
      }
    }
  }
}
