package org.jamespep.compiler.importing.procmail;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Nodes;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Unreadable;
import org.jamespep.compiler.importing.model.Untranslatable;
import org.jamespep.compiler.importing.model.Workspace;
import org.jamespep.compiler.syntax.TestName;

/** Reads a procmailrc, with the files that it includes. This class has the order of things. */
@Internal
public final class Procmail {
  private static final int MAX_INCLUDES = 100;
  private static final int MAX_DEPTH = 64;
  private static final int MAX_REPEATED_TERMS = 8;
  private static final Pattern SIGN =
      Pattern.compile(
          "(?m)^[ \\t]*+(?::0[ \\tA-Za-z]*+(?:[:#]|$)"
              + "|(?:MAILDIR|DEFAULT|INCLUDERC|LOGFILE)[ \\t]*+=)");
  private static final Pattern SIEVE = Pattern.compile("(?m)^require[ \\t]*+[\\[\"]");
  private static final Pattern SCANNER_HEADER =
      Pattern.compile("(?i)x-(?:d?spam|bogosity|crm114|virus)");

  private final Workspace workspace;

  /** By the number of each recipe. It is what a first reading has found. */
  private final IntFunction<Care> care;

  private final Set<Integer> onlyFiling = new HashSet<>();
  private final Set<String> inserted = new HashSet<>();
  private final Deque<String> running = new ArrayDeque<>();
  private int lastToDropOrSend;
  private int recipes;
  private int includes;
  private boolean hasLostFilter;

  private Procmail(Workspace workspace, IntFunction<Care> care) {
    this.workspace = workspace;
    this.care = care;
  }

  public static boolean claims(String text) {
    return SIGN.matcher(text).find() && !SIEVE.matcher(text).find();
  }

  public static List<Node> read(String file, String text, Workspace workspace) throws Unreadable {
    List<Statement> statements = RcParser.parse(file, text);
    Procmail trial =
        new Procmail(new Workspace(workspace.neighbours(), name -> false), number -> Care.PLAIN);
    trial.all(statements);
    List<Node> nodes = new ArrayList<>();
    nodes.add(new Node.Command("enable allheaders"));
    nodes.addAll(Trees.pruned(new Procmail(workspace, trial::careFor).all(statements)));
    return nodes;
  }

  private Care careFor(int recipe) {
    if (recipe > lastToDropOrSend) {
      return Care.PLAIN;
    }
    return onlyFiling.contains(recipe) ? Care.MISS_NOTHING : Care.EXACT;
  }

  private List<Node> all(List<Statement> statements) {
    Block block = new Block(new Variables(), 0, false);
    block.read(statements);
    block.dropsRest.ifPresent(
        source -> {
          block.nodes.add(Node.discard(source));
          lastToDropOrSend = recipes;
        });
    return block.nodes;
  }

  /** The statements between two braces, or of the whole file. */
  private final class Block {
    private final List<Node> nodes = new ArrayList<>();
    private final Variables variables;
    private final int depth;
    private final boolean inClone;

    // What the flags A, E and a or e ask, of mail that has come this far.
    private Condition chainMatched;
    private Condition previousMatched;
    private Condition succeeded;

    private Optional<Source> dropsRest = Optional.empty();

    Block(Variables variables, int depth, boolean inClone) {
      this.variables = variables;
      this.depth = depth;
      this.inClone = inClone;
      chainMatched = depth > 0 ? Condition.TRUE : Condition.FALSE;
      previousMatched = chainMatched;
      succeeded = chainMatched;
    }

    void read(List<Statement> statements) {
      for (Statement statement : statements) {
        if (statement instanceof Statement.Remark remark) {
          nodes.add(new Node.Comment(remark.text()));
        } else if (statement instanceof Statement.Assignment assignment) {
          assign(assignment);
        } else if (statement instanceof Statement.Recipe recipe) {
          recipe(recipe);
        }
      }
    }

    private void recipe(Statement.Recipe recipe) {
      int number = ++recipes;
      Conditions conditions = new Conditions(recipe, variables, care.apply(number), nodes);
      Condition own = asSeen(conditions.all(), recipe.head());
      Condition when = byFlags(recipe).and(own);
      Variables inside = variables.copy();
      List<Node> body = new ArrayList<>();
      if (conditions.givesMatch()) {
        inside.put(Variables.MATCH, Phrase.reference("rx1"));
        if (recipe.isBlock() || recipe.hasAny("cf")) {
          inside.pin(Variables.MATCH, recipe.head(), body);
        }
      }
      Outcome outcome = recipe.isBlock() ? block(recipe, inside) : action(recipe, inside);
      body.addAll(outcome.nodes());
      if (Trees.dropsOrSends(body)) {
        lastToDropOrSend = recipes;
      } else if (outcome.stops()) {
        onlyFiling.add(number);
      }
      if (recipe.isBlock() && recipe.hasAny("c")) {
        variables.forgetThoseStoredAs(Nodes.changes(body));
      } else if (!outcome.stops() && !when.equals(Condition.FALSE)) {
        variables.merge(inside, recipe.head(), nodes, body);
      }
      Condition matched = outcome.stops() ? Condition.FALSE : lasting(when, recipe.head(), body);
      if (when.equals(Condition.TRUE) && !outcome.stops()) {
        nodes.addAll(body);
      } else {
        nodes.add(new Node.If(recipe.head(), when, body));
      }
      note(recipe, matched, outcome);
    }

    private Condition byFlags(Statement.Recipe recipe) {
      Condition chain = recipe.hasAny("A") ? chainMatched : Condition.TRUE;
      if (recipe.hasAny("e")) {
        return chain.and(previousMatched).and(succeeded.not());
      }
      return chain
          .and(recipe.hasAny("E") ? previousMatched.not() : Condition.TRUE)
          .and(recipe.hasAny("a") ? chainMatched.and(succeeded) : Condition.TRUE);
    }

    private void note(Statement.Recipe recipe, Condition matched, Outcome outcome) {
      if (!recipe.hasAny("Aa")) {
        chainMatched = matched;
        succeeded = outcome.succeeds();
      } else if (!outcome.stops() && !succeeded.equals(outcome.succeeds())) {
        succeeded = Outcome.UP_TO_PROGRAM;
      }
      previousMatched =
          recipe.hasAny("E") && !recipe.hasAny("e") ? previousMatched.or(matched) : matched;
    }

    /** The condition for later recipes to ask, which is a variable if it is long or may change. */
    private Condition lasting(Condition when, Source source, List<Node> body) {
      boolean mayChange = Nodes.reads(when, Nodes.changes(body));
      if (when.equals(Condition.TRUE)
          || (!mayChange && when.plainTerms().count() <= MAX_REPEATED_TERMS)) {
        return when;
      }
      String name = "_matched-" + recipes + "-" + depth;
      nodes.add(Variables.set(source, name, Phrase.of("no")));
      body.add(Variables.set(source, name, Phrase.of("yes")));
      return Condition.test(name, TestName.IS, "yes");
    }

    /** Minds the headers that procmail would have seen by now, and PEP does not. */
    private Condition asSeen(Condition condition, Source source) {
      if (hasLostFilter && SCANNER_HEADER.matcher(source.text()).find()) {
        workspace.approximate(
            source,
            "the header came from a filter that is not run, so this works only if the server's"
                + " scanner adds it; the condition \"junk\" may serve instead");
      }
      return condition.replacing(
          term ->
              Nodes.reads(term, inserted)
                  ? new Condition.Unknown("rules do not see a header that formail -A has added")
                  : term);
    }

    private Outcome action(Statement.Recipe recipe, Variables inside) {
      Outcome outcome = new Action(recipe, inside, workspace, inClone).translate();
      hasLostFilter |= recipe.hasAny("f") && outcome.succeeds().equals(Outcome.UP_TO_PROGRAM);
      Nodes.acts(outcome.nodes())
          .filter(act -> act.keyword().equals("insert"))
          .forEach(act -> inserted.addAll(act.changes()));
      return outcome;
    }

    private Outcome block(Statement.Recipe recipe, Variables inside) {
      boolean clones = recipe.hasAny("c");
      try {
        if (depth >= MAX_DEPTH) {
          throw new Untranslatable("blocks are nested too deeply");
        }
        Block block = new Block(inside, depth + 1, inClone || clones);
        block.read(recipe.block());
        Outcome outcome =
            new Outcome(
                block.nodes,
                Nodes.within(block.nodes).anyMatch(Node.LeftOut.class::isInstance)
                    ? Outcome.UP_TO_PROGRAM
                    : Condition.TRUE);
        if (clones && !outcome.stops()) {
          workspace.approximate(
              recipe.head(), "a copy that the block does not deliver ends with it");
        }
        return clones ? new Outcome(Trees.withoutStops(block.nodes), outcome.succeeds()) : outcome;
      } catch (Untranslatable e) {
        return new Outcome(
            List.of(new Node.LeftOut(recipe.head(), e.reason(), true, !clones, Set.of())),
            Outcome.UP_TO_PROGRAM);
      }
    }

    private void assign(Statement.Assignment assignment) {
      String name = assignment.name();
      Source source = assignment.source();
      try {
        Phrase value = Words.one(assignment.value(), variables);
        variables.put(name, value);
        if (value.pieces().stream()
            .anyMatch(piece -> piece.isReference() && !Words.isDate(piece))) {
          variables.pin(name, source, nodes);
        }
      } catch (Untranslatable e) {
        variables.forget(name);
        if (assignment.value().contains("`") && !name.matches("LOG.*|INCLUDERC|SWITCHRC")) {
          nodes.add(new Node.LeftOut(source, e.reason(), false, false, Set.of()));
        }
      }
      try {
        obey(name, source);
      } catch (Untranslatable e) {
        nodes.add(new Node.LeftOut(source, e.reason(), true, true, Set.of()));
      }
    }

    /** The settings that bear on where mail goes. */
    private void obey(String name, Source source) throws Untranslatable {
      switch (name) {
        case "INCLUDERC" -> include(Words.constant(variables.get(name)));
        case "SWITCHRC" -> {
          if (!running.isEmpty()) {
            throw new Untranslatable("SWITCHRC in an included file is not followed");
          }
          include(Words.constant(variables.get(name)));
          nodes.add(new Node.Stop(source));
        }
        case "DEFAULT" -> {
          if (depth > 0) {
            throw new Untranslatable("the inbox is the default for all mail");
          }
          dropsRest =
              variables.get(name).constant().filter(Folders.NOWHERE::equals).map(nowhere -> source);
        }
        case "HOST" -> throw new Untranslatable("HOST ends procmail on other machines");
        case "EXITCODE" -> throw new Untranslatable("an exit code has no equal; see \"bounce\"");
        case "TRAP" -> throw new Untranslatable("a program is not run");
        default -> {}
      }
    }

    private void include(String path) throws Untranslatable {
      if (path.isEmpty() || path.equals(Folders.NOWHERE)) {
        return;
      }
      if (running.contains(path) || ++includes > MAX_INCLUDES) {
        throw new Untranslatable("the includes go round in a circle, or there are too many");
      }
      running.push(path);
      try {
        read(find(path));
      } catch (Unreadable e) {
        throw new Untranslatable(e.render().lines().findFirst().orElse(""));
      } catch (IOException e) {
        throw new Untranslatable("\"" + path + "\" cannot be read: " + e.getMessage());
      } finally {
        running.pop();
      }
    }

    /** The files have left the machine that the path is for, so ever less of it is tried. */
    private List<Statement> find(String path) throws IOException, Unreadable, Untranslatable {
      String name = path.replaceFirst("^~?/++", "");
      while (true) {
        Optional<String> text = workspace.neighbours().read(name);
        if (text.isPresent()) {
          return RcParser.parse(name, text.get());
        }
        if (!name.contains("/")) {
          throw new Untranslatable("\"" + path + "\" was not found beside this file");
        }
        name = name.replaceFirst("^[^/]*+/++", "");
      }
    }
  }
}
