package org.jamespep.compiler.chain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.index.ChainIndex;
import org.jamespep.compiler.syntax.ConditionCompiler;
import org.jamespep.compiler.syntax.ForeignWords;
import org.jamespep.compiler.syntax.Parser;
import org.jamespep.compiler.syntax.Statement;
import org.jamespep.mailets.Actions;
import org.jamespep.mailets.HeaderMailet;
import org.jamespep.mailets.Parameter;
import org.jamespep.mailets.PepMailet;
import org.jamespep.mailets.SetVariable;
import org.jamespep.matchers.Always;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.Comparison;
import org.jamespep.matchers.Composite;
import org.jamespep.matchers.PepMatcher;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.site.Room;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.TextFile;
import org.jamespep.matchers.text.Word;
import org.jamespep.matchers.text.Words;

/** Turns the text of a rule file into a chain. A bad line becomes a broken step; none is fatal. */
public final class ChainCompiler {
  private static final Parser PARSER =
      new Parser(Vocabulary.actions(), Vocabulary.commands(), OneTestRules::include);

  private static final String REASON = "#: ";

  /** How the file cache compiles and weighs rule files. */
  public static final FileCache.Reader<Chain> READER =
      new FileCache.Reader<Chain>() {
        @Override
        public Limit sizeLimit() {
          return Limit.RULE_FILE_BYTES;
        }

        @Override
        public Chain read(String name, byte[] content) {
          return read(name, content, Limits.STANDARD);
        }

        @Override
        public Chain read(String name, byte[] content, Limits limits) {
          Room room = new Room(limits);
          try {
            room.checkLongestLine(content);
          } catch (BadSyntax e) {
            return refused(1, e);
          }
          return compile(TextFile.eachLine(content), room);
        }

        @Override
        public long weigh(Chain chain, int contentBytes) {
          return 600 + chain.heapBytes();
        }
      };

  private final ConditionCompiler conditions = new ConditionCompiler();

  private ChainCompiler() {}

  /** What a line that has compiled says. Chains do not keep that, so it is read again. */
  @Internal
  public static Statement statementOf(Step step) {
    try {
      return PARSER.parse(step.source()).orElseThrow();
    } catch (BadSyntax e) {
      throw new IllegalStateException("a line that has compiled does not parse", e);
    }
  }

  /**
   * Compiles within the standard limits.
   *
   * @deprecated Use {@link #READER}, which takes the operator's limits, as a delivery does.
   */
  @Deprecated
  public static Chain compile(List<String> lines) {
    return compile(lines.iterator(), new Room(Limits.STANDARD));
  }

  private static Chain compile(Iterator<String> lines, Room room) {
    ChainCompiler compiler = new ChainCompiler();
    List<Step> steps = new ArrayList<>();
    Map<Integer, String> reasons = new HashMap<>();
    SettingMarks settings = new SettingMarks();
    int line = 0;
    try {
      while (lines.hasNext()) {
        String source = lines.next();
        Optional<Step> step = compiler.step(++line, source);
        if (source.startsWith(REASON)) {
          reasons.put(line + 1, source.substring(REASON.length()).strip());
          room.take(100 + 2L * source.length());
        } else if (settings.read(line, source)) {
          room.take(100 + 2L * source.length());
        }
        if (step.isPresent()) {
          steps.add(step.get());
          room.take(4L * step.get().source().length() + heapBytes(step.get()));
          room.check(compiler.conditions.fieldBytes());
        }
      }
      room.take(compiler.conditions.fieldBytes());
      ChainIndex index = ChainIndex.of(steps, room);
      return new Chain(steps, index, room.taken(), reasons, settings.names());
    } catch (BadSyntax e) {
      return refused(line, e);
    }
  }

  /** Half a file could do what its author never meant, so no rule of it runs. */
  private static Chain refused(int line, BadSyntax cause) {
    List<Step> steps = List.of(new Step.Broken(Diagnostic.error(line, "", cause), false));
    return new Chain(steps, ChainIndex.none(steps), heapBytes(steps.get(0)));
  }

  /**
   * What a step weighs besides its text. {@code ./bench accounts} checks these figures against the
   * real heap.
   */
  private static long heapBytes(Step step) {
    if (!(step instanceof Step.Pair pair)) {
      return 400;
    }
    long bytes = pair.matcher() instanceof Composite ? 340 : 220;
    for (PepMatcher term : pair.matcher().plainTerms()) {
      bytes += 400 + (term instanceof Comparison test ? test.patternBytes() : 0);
    }
    for (int i = 0; i < pair.source().length(); i++) {
      // References and wildcards cut a text into pieces.
      bytes +=
          switch (pair.source().charAt(i)) {
            case '{' -> 200;
            case '*', '?', '#' -> 40;
            default -> 0;
          };
    }
    return bytes;
  }

  private Optional<Step> step(int line, String source) {
    try {
      Optional<Statement> statement = PARSER.parse(source);
      return statement.isEmpty()
          ? Optional.empty()
          : Optional.of(step(line, source, statement.get()));
    } catch (BadSyntax e) {
      boolean isGate = Intent.window(source).isPresent();
      return Optional.of(new Step.Broken(Diagnostic.error(line, source, e), isGate));
    }
  }

  private Step step(int line, String source, Statement statement) throws BadSyntax {
    if (statement instanceof Statement.Rule rule) {
      PepMatcher matcher = conditions.compile(rule.condition());
      try {
        return new Step.Pair(line, source, matcher, mailet(rule, source.length()));
      } catch (BadSyntax e) {
        throw ForeignWords.amongParameters(rule.condition(), rule.parameters()).orElse(e);
      }
    }
    if (statement instanceof Statement.Assignment assignment) {
      PepMailet mailet = new SetVariable();
      mailet.configure(List.of(assignment.name(), assignment.value()), source.length());
      return new Step.Pair(line, source, new Always(), mailet);
    }
    if (statement instanceof Statement.Label label) {
      return new Step.Label(line, source, label.name());
    }
    return command(line, source, (Statement.Command) statement);
  }

  static PepMailet mailet(Statement.Rule rule, int endOfLine) throws BadSyntax {
    PepMailet mailet = Actions.create(rule.action().lowerCase());
    mailet.configure(withoutFillers(rule.parameters(), mailet), endOfLine);
    if (rule.continues()) {
      mailet.letRulesContinue();
    }
    return mailet;
  }

  /** Drops {@code to} and {@code with}, except where one must itself be a parameter. */
  private static List<Word> withoutFillers(List<Word> words, PepMailet mailet) {
    long required = mailet.parameters().stream().filter(Parameter::required).count();
    List<Word> parameters = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      Word word = words.get(i);
      int following = words.size() - i - 1;
      boolean isLast = following == 0;
      boolean needed = !isLast && parameters.size() + following < required;
      boolean namesHeader =
          mailet instanceof HeaderMailet
              && parameters.isEmpty()
              && word.is("to")
              && (isLast || words.get(i + 1).is("with"));
      if (Vocabulary.FILLERS.stream().noneMatch(word::is)
          || needed
          || namesHeader
          || (isLast && parameters.size() >= required)) {
        parameters.add(word);
      }
    }
    return parameters;
  }

  private static Step command(int line, String source, Statement.Command command) throws BadSyntax {
    Words rest = new Words(source, command.restOffset());
    String keyword = command.name().lowerCase();
    for (Step.Window window : Step.Window.values()) {
      if (keyword.equals(window.keyword())) {
        return new Step.Gate(line, source, window, read(window.newMatcher(), rest));
      }
    }
    if (keyword.equals(Vocabulary.INCLUDE)) {
      return new Step.Include(line, source, includedName(rest));
    }
    PepMailet mailet = Actions.create(keyword);
    // A command with one parameter takes it unquoted, spaces and all.
    boolean takesRest = mailet.parameters().size() == 1 && !rest.atEnd();
    mailet.configure(takesRest ? List.of(rest.rest()) : rest.remaining(), source.length());
    return new Step.Pair(line, source, new Always(), mailet);
  }

  private static PepMatcher read(PepMatcher matcher, Words words) throws BadSyntax {
    matcher.read(words);
    words.expectEnd();
    return matcher;
  }

  /** A message must not choose which rules run, so the name has no references. */
  private static String includedName(Words rest) throws BadSyntax {
    Word name = rest.rest();
    if (name.text().isEmpty()) {
      throw name.error("the name of the file to include is missing");
    }
    return Template.parse(name.text())
        .constant()
        .orElseThrow(() -> name.error("an include cannot have a {reference} in its name"));
  }
}
