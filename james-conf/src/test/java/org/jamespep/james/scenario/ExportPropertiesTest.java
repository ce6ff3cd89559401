package org.jamespep.james.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.jamespep.james.scenario.Scenario.ALICE;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.mail.MessagingException;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.configuration2.HierarchicalConfiguration;
import org.apache.commons.configuration2.tree.ImmutableNode;
import org.apache.commons.io.file.PathUtils;
import org.apache.james.mailetcontainer.api.MailProcessor;
import org.apache.james.mailetcontainer.impl.MailetProcessorImpl;
import org.apache.james.mailetcontainer.lib.AbstractStateCompositeProcessor;
import org.apache.james.metrics.tests.RecordingMetricFactory;
import org.apache.james.server.core.configuration.FileConfigurationProvider;
import org.apache.mailet.Mail;
import org.apache.mailet.Mailet;
import org.apache.mailet.Matcher;
import org.apache.mailet.base.GenericMailet;
import org.apache.mailet.base.test.FakeMailContext;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.chain.Vocabulary;
import org.jamespep.compiler.export.CannotExport;
import org.jamespep.compiler.export.Export;
import org.jamespep.compiler.export.Route;
import org.jamespep.compiler.run.RuleFile;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.mailets.delivery.Commit;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.CurrentSite;

/** Whatever is exported loads in James's own mailet container, and decides as PepRules does. */
class ExportPropertiesTest {
  /** Words that are keywords somewhere, or that XML or James's configuration gives a meaning. */
  private static final List<String> WORDS =
      List.of(
          "to",
          "with",
          "not",
          "true",
          "if",
          "in",
          "literal",
          "regex",
          "a",
          "7",
          "a,b",
          "a=b",
          "a\\,b",
          "a\\",
          "<&>",
          "'",
          "é",
          "${a}",
          "{subject}",
          "*",
          "#",
          "--",
          "]]>",
          "\"\"",
          "\" a \"",
          "\"a, b\"",
          "\"to\"",
          "\"\\\"\"",
          "“a b”",
          "\"a”",
          "\"\ta\"",
          "x@y.example");

  private static final List<String> FIELDS =
      List.of(
          "to",
          "To",
          "with",
          "not",
          "if",
          "in",
          "literal",
          "true,to",
          "subject",
          "to,cc",
          "x-*",
          "header:to",
          "lower:subject",
          "#to",
          "score",
          "rx0",
          "body",
          "*",
          "destination");
  private static final List<String> TESTS =
      List.of(
          "is",
          "is not",
          "contains",
          "does not contain",
          "begins",
          "ends with",
          "does not end",
          ">=",
          "<=",
          "matches",
          "regex",
          ">",
          "<",
          "is in",
          "is not in",
          "is in literal",
          "is in regex");

  private Random random;

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String condition() {
    return any(List.of(" if ", " ", " if not ")) + term(2) + " ";
  }

  private String term(int depth) {
    return switch (random.nextInt(depth == 0 ? 9 : 13)) {
      case 0 -> "true";
      case 1 -> any(FIELDS) + any(List.of(" exists", " does not exist"));
      case 2 -> any(FIELDS) + " " + any(TESTS) + " " + any(WORDS) + " or " + any(WORDS);
      case 9, 10, 11, 12 ->
          any(List.of("(", "not ("))
              + term(depth - 1)
              + any(List.of(" and ", " or "))
              + term(depth - 1)
              + ")";
      default -> any(FIELDS) + " " + any(TESTS) + " " + any(WORDS);
    };
  }

  /** The manual lists the ways in which other actions differ once they are exported. */
  private String decidingLine() {
    return switch (random.nextInt(20)) {
      case 0 -> any(List.of("to", "with", "x-v")) + "=" + any(WORDS);
      case 1 ->
          any(
              List.of(
                  "enable multimatch",
                  "disable multimatch",
                  "dialect classic",
                  "include common",
                  "include spam1"));
      case 2 ->
          any(
              List.of(
                  "timeframe 0100-0200",
                  "timeframe",
                  "daterange 2000-01-01 2000-01-02",
                  "daterange"));
      case 3 -> "jump" + condition() + any(List.of("to", "to to", "end"));
      case 4 -> any(List.of("@to", "@end"));
      case 5 ->
          any(List.of("keep", "delete", "stop"))
              + condition()
              + any(List.of("", "", "and continue"));
      case 6 -> "folder" + condition() + any(WORDS) + any(List.of("", " and continue"));
      case 7 -> "forward" + condition() + "to x@y.example";
      case 10, 11 -> "foldercopy" + condition() + any(List.of("a", "inbox", "Copies"));
      case 12, 13 -> "mark" + condition() + any(List.of("read", "answered", "work"));
      case 8, 9 -> "score" + condition() + "+4";
      default -> "insert" + condition() + "X-Seen " + any(WORDS);
    };
  }

  private String anyLine() {
    String parameters =
        Stream.generate(() -> any(WORDS)).limit(random.nextInt(4)).collect(Collectors.joining(" "));
    return random.nextBoolean()
        ? any(List.copyOf(Vocabulary.actions())) + condition() + parameters
        : any(List.copyOf(Vocabulary.commands())) + " " + parameters;
  }

  @Property(tries = 20, seed = "12", shrinking = ShrinkingMode.OFF)
  void everyExportLoads(@ForAll long seed) throws Exception {
    inScenario(
        seed,
        pep -> {
          List<String> lines = exportable(pep, this::anyLine, 40);
          assertThatCode(() -> new Container(pep, export(pep, lines)).dispose())
              .as("%s", lines)
              .doesNotThrowAnyException();
        });
  }

  @Property(tries = 80, seed = "12", shrinking = ShrinkingMode.OFF)
  void anExportDecidesAsTheRulesDo(@ForAll long seed) throws Exception {
    inScenario(
        seed,
        pep -> {
          List<String> lines = exportable(pep, this::decidingLine, 10);
          pep.rules(String.join("\n", lines) + "\n");
          Container james = new Container(pep, export(pep, lines));
          for (int i = 0; i < 4; i++) {
            String message = message();
            int before = pep.sent().size();
            int storedBefore = pep.stored().size();
            String byRules = stored(pep.deliver(message).mail());
            int between = pep.sent().size();
            List<Scenario.Stored> copies = pep.stored().stream().skip(storedBefore).toList();
            assertThat(james.deliver(pep.mail(message)))
                .as("%s%n%s", String.join("\n", lines), message)
                .isEqualTo(byRules);
            assertThat(pep.sent().size() - between).isEqualTo(between - before);
            assertThat(pep.stored().stream().skip(storedBefore + copies.size()).toList())
                .as("%s", lines)
                .isEqualTo(copies);
          }
        });
  }

  @Example
  void anExportSendsNothingFromBehindAJumpThatCannotTell() throws Exception {
    inScenario(
        0,
        pep -> {
          List<String> lines =
              List.of(
                  "enable multimatch",
                  "jump if from is in missing to known",
                  "jump if subject is never to end",
                  "copy if true to a@y.example",
                  "@known",
                  "copy if true to b@y.example",
                  "@end");
          new Container(pep, export(pep, lines)).deliver(pep.mail(Scenario.MESSAGE));

          assertThat(pep.sent()).singleElement().asString().contains("b@y.example");
        });
  }

  @Example
  void anExportedMirrorWaitsForTheRulesToEnd() throws Exception {
    inScenario(
        0,
        pep -> {
          List<String> lines =
              List.of("mirror if true to a@y.example", "delete if subject contains lunch");
          Container james = new Container(pep, export(pep, lines));

          james.deliver(pep.mail(Scenario.MESSAGE));
          assertThat(pep.sent()).isEmpty();
          james.deliver(pep.mail(Scenario.MESSAGE.replace("Lunch", "Tea")));
          assertThat(pep.sent()).singleElement().asString().contains("a@y.example");
        });
  }

  private interface Trial {
    void in(Scenario pep) throws Exception;
  }

  private void inScenario(long seed, Trial trial) throws Exception {
    random = new Random(seed);
    Path folder = Files.createTempDirectory("pep-export");
    try {
      Scenario pep = new Scenario(folder);
      for (String list :
          List.of("to", "with", "not", "in", "literal", "regex", "a", "a,b", "a=b")) {
        pep.file(ALICE, list, "a\nto\n7\n");
      }
      trial.in(pep);
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  private String message() {
    return Stream.of("To", "With", "Not", "If", "In", "Subject", "X-A")
            .filter(name -> random.nextInt(4) > 0)
            .map(name -> name + ": " + any(WORDS).replace("\"", "") + "\n")
            .collect(Collectors.joining("", "From: sam@sender.example\n", "\n"))
        + any(WORDS)
        + "\n";
  }

  private static List<String> exportable(Scenario pep, Supplier<String> source, int count)
      throws BadSyntax {
    List<String> lines = new ArrayList<>();
    while (lines.size() < count) {
      lines.add(source.get());
      try {
        export(pep, lines);
      } catch (CannotExport refused) {
        lines.remove(lines.size() - 1);
      }
    }
    return lines;
  }

  private static String export(Scenario pep, List<String> lines) throws BadSyntax, CannotExport {
    var file =
        new RuleFile(
            "mailrule", "own", ChainCompiler.compile(lines), RuleFile.Origin.OWN, Optional.empty());
    var finder = new RuleFinder(pep.server(), pep.server().account(ALICE));
    return Export.toXml(file, finder, pep.server().limits(), Route.of("root", Optional.empty()));
  }

  private static String stored(Mail mail) throws MessagingException {
    return mail.getRecipients().isEmpty()
        ? "not kept"
        : Commit.folderFor(mail, ALICE)
            + Scenario.namesOf(Scenario.flagsFor(mail, ALICE))
            + " "
            + Scenario.headersFor(mail, ALICE).stream().sorted().toList();
  }

  /** James's processors, read by James's parser. Only {@code LocalDelivery} is a stand-in. */
  private static final class Container extends AbstractStateCompositeProcessor {
    private final Injector injector = Guice.createInjector();
    private String result = "";

    Container(Scenario pep, String xml) throws Exception {
      injector.getInstance(CurrentSite.class).offer(pep.server());
      String whole =
          "<processors enableJmx='false'>" + xml + "<processor state='error'/></processors>";
      configure(
          FileConfigurationProvider.getConfig(new ByteArrayInputStream(whole.getBytes(UTF_8))));
      init();
    }

    String deliver(Mail mail) throws MessagingException {
      result = "not kept";
      mail.setState(Mail.DEFAULT);
      service(mail);
      return mail.getErrorMessage() == null ? result : mail.getErrorMessage();
    }

    @Override
    protected MailProcessor createMailProcessor(
        String state, HierarchicalConfiguration<ImmutableNode> config) throws Exception {
      var processor = new MailetProcessorImpl(new RecordingMetricFactory());
      processor.setMailetContext(FakeMailContext.defaultContext());
      processor.setMailetLoader(
          given -> {
            Mailet mailet =
                given.getMailetName().equals("LocalDelivery")
                    ? new Store()
                    : (Mailet) make("mailets", given.getMailetName());
            mailet.init(given);
            return mailet;
          });
      processor.setMatcherLoader(
          given -> {
            Matcher matcher = (Matcher) make("matchers", given.getMatcherName());
            matcher.init(given);
            return matcher;
          });
      processor.configure(config);
      processor.setRootMailProcessor(this);
      processor.init();
      return processor;
    }

    private Object make(String kind, String name) {
      try {
        return injector.getInstance(
            Class.forName(
                name.contains(".") ? name : "org.apache.james.transport." + kind + "." + name));
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException(e);
      }
    }

    private final class Store extends GenericMailet {
      @Override
      public void service(Mail mail) throws MessagingException {
        result = stored(mail);
        mail.setState(Mail.GHOST);
      }
    }
  }
}
