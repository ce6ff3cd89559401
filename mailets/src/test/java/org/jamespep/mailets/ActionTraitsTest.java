package org.jamespep.mailets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.NoSuchFileException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Outbox;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.mailets.dispatch.Dispatcher;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.Always;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.list.KnownList;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.net.NetworkSet;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Dialect;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.text.Word;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every action in the table, and compares what it does with what it declares. */
class ActionTraitsTest {
  private static final String TEXT = "bob@example.org\n";
  private static final String MESSAGE =
      """
      From: sam@sender.example
      To: alice@example.test
      Subject: Lunch
      Content-Type: multipart/mixed; boundary=b

      --b

      Noon?
      --b
      Content-Disposition: attachment; filename=menu.txt

      Soup
      --b--
      """;

  /** A parameter gets the first of these that it accepts, unless it accepts a word of its own. */
  private static final List<String> VALUES =
      List.of(
          "carol@example.org",
          "1",
          "last",
          "renew",
          "1d",
          "spam",
          "keep",
          "multimatch",
          "classic",
          "UTC",
          "city-5550100");

  private final Set<String> read = new TreeSet<>();
  private final Set<String> written = new TreeSet<>();
  private Delivery delivery = delivery();

  static Set<String> keywords() {
    return Actions.keywords();
  }

  @ParameterizedTest
  @MethodSource("keywords")
  void anActionDeclaresEachFileThatItReadsOrWrites(String keyword) throws Exception {
    assertDeclaresItsFiles(Actions.create(keyword));
  }

  @Test
  void anUndeclaredFileIsNoticed() {
    PepMailet careless =
        new PepMailet(
            PepMailet.Role.CARRIES_ON, List.of(Parameter.of("where", Parameter.Kind.LINE))) {
          @Override
          protected Flow act(Delivery acting, List<String> args) throws Refusal {
            acting.plan(
                Effect.of(
                    "write", () -> acting.files().replace(args.get(0), Content.of(new byte[0]))));
            return Flow.NEXT;
          }
        };
    assertThatThrownBy(() -> assertDeclaresItsFiles(careless))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("where");
  }

  private void assertDeclaresItsFiles(PepMailet action) throws Exception {
    run(action);
    List<String> declared = action.fileUses().stream().map(use -> use.name().source()).toList();
    List<String> writable =
        action.fileUses().stream()
            .filter(use -> use.kind().isWritten())
            .map(use -> use.name().source())
            .toList();
    // No rule names this list, which a challenge reads as the condition does.
    read.remove(KnownList.FILE);
    // Rotated copies have the declared name and a suffix.
    assertThat(written).allMatch(name -> writable.stream().anyMatch(name::startsWith));
    assertThat(read).allMatch(name -> declared.stream().anyMatch(name::startsWith));
    assertThat(declared).allMatch(name -> read.contains(name) || written.contains(name));
  }

  @ParameterizedTest
  @MethodSource("keywords")
  void anActionGoesOnAsItDeclares(String keyword) throws Exception {
    for (boolean multimatch : List.of(false, true)) {
      delivery = delivery();
      Switch.MULTIMATCH.set(delivery.memory(), multimatch);
      PepMailet action = Actions.create(keyword);
      Flow flow = run(action);
      Flow onward =
          action.jumpLabel().<Flow>map(label -> new Flow.ToLabel(label.source())).orElse(Flow.NEXT);
      List<Flow> allowed =
          switch (action.stopping()) {
            case NEVER -> List.of(onward);
            case SOMETIMES -> List.of(onward, Flow.END);
            case UNLESS_MULTIMATCH -> List.of(multimatch ? onward : Flow.END);
            case ALWAYS -> List.of(Flow.END);
          };
      assertThat(flow).isIn(allowed);
    }
  }

  @ParameterizedTest
  @MethodSource("keywords")
  void anActionSetsWhatItDeclares(String keyword) throws Exception {
    PepMailet action = Actions.create(keyword);
    boolean multimatch = keyword.equals("disable");
    Switch.MULTIMATCH.set(delivery.memory(), multimatch);
    run(action);
    Assignment declared = action.assignment().orElse(null);
    assertThat(Set.copyOf(delivery.memory().variableNames()))
        .isEqualTo(
            declared instanceof Assignment.OfVariable variable
                ? Set.of(variable.name().source())
                : Set.of());
    assertThat(Set.of(delivery.isOn(Switch.MULTIMATCH)))
        .isEqualTo(
            declared instanceof Assignment.OfSwitch change
                ? change.valuesAfter(Switch.MULTIMATCH, Set.of(multimatch))
                : Set.of(multimatch));
    assertThat(delivery.scope().isClassic()).isEqualTo(declared instanceof Assignment.OfDialect);
  }

  /** Gives the action all its parameters, decides, and carries out the effects. */
  private Flow run(PepMailet action) throws BadSyntax {
    List<Word> words = new ArrayList<>();
    for (Parameter parameter : action.parameters()) {
      words.add(new Word(valueFor(parameter), true, 0));
    }
    action.configure(words, 0);
    Flow flow =
        action instanceof PartMailet parts
            ? parts.decideForParts(delivery, new Always(), "")
            : action.decide(delivery, "", "");
    for (Outcome.Planned planned : delivery.outcome().effects()) {
      try {
        planned.effect().carryOut(delivery);
      } catch (IOException ignored) {
        // The stand-in files are no valid archive. It is enough to see which were opened.
      }
    }
    return flow;
  }

  private static String valueFor(Parameter parameter) {
    return Stream.concat(Stream.of(parameter.name()), VALUES.stream())
        .filter(value -> accepts(parameter, value))
        .findFirst()
        .orElseThrow(() -> new AssertionError("VALUES has nothing for " + parameter.name()));
  }

  private static boolean accepts(Parameter parameter, String value) {
    try {
      parameter.check().accept(value);
      return true;
    } catch (BadSyntax e) {
      return false;
    }
  }

  private Delivery delivery() {
    AccountFiles files = stub(AccountFiles.class, this::onFiles);
    Account account =
        stub(
            Account.class,
            (method, args) -> method.getName().equals("files") ? files : "alice@example.test");
    FileCache cache = new FileCache(Limits.STANDARD);
    Server server =
        stub(
            Server.class,
            (method, args) ->
                switch (method.getName()) {
                  case "limits" -> Limits.STANDARD;
                  case "clock" -> Clock.systemUTC();
                  case "dialect" -> Dialect.DEFAULT;
                  case "trustedRelays" -> NetworkSet.of(List.of());
                  case "cache" -> cache;
                  case "filesOf", "globalFiles", "sharedFiles" -> files;
                  case "outbox" -> stub(Outbox.class, (sending, letter) -> true);
                  case "receivesOwnAddresses" -> true;
                  case "endsOf" -> List.of(args[0]);
                  case "isAddressOf", "isGroup" -> false;
                  case "challengeLifetime" -> Optional.of(Duration.ofDays(1));
                  case "dispatcher" -> Optional.of(stub(Dispatcher.class, (sending, page) -> true));
                  default -> Optional.empty();
                });
    Arrival arrival =
        new Arrival(
            new Envelope("id", "sam@sender.example", "192.0.2.1"),
            MessageFile.of(MESSAGE.getBytes(UTF_8)),
            server);
    return new Delivery(
        new Scope(arrival, account, () -> List.of(account.address()), new Memory()), server);
  }

  /** Every file but PEP's own state exists, and holds one address. */
  private Object onFiles(Method method, Object[] args) throws IOException {
    String name = args.length > 0 && args[0] instanceof String first ? first : AccountFiles.STATE;
    boolean isState = name.startsWith(AccountFiles.STATE);
    if (!isState) {
      boolean writes =
          Set.of(
                  "append",
                  "appendToMailbox",
                  "replace",
                  "replaceEnd",
                  "move",
                  "delete",
                  "checkWritable")
              .contains(method.getName());
      (writes ? written : read).add(name);
    }
    return switch (method.getName()) {
      case "id" -> "account";
      case "version" -> isState || name.matches(".*-\\d") ? Optional.empty() : Optional.of("1");
      case "open", "openText" -> {
        if (isState) {
          throw new NoSuchFileException(name);
        }
        yield new ByteArrayInputStream(TEXT.getBytes(UTF_8));
      }
      case "size" -> isState ? 0L : (long) TEXT.length();
      case "slice" -> new byte[0];
      case "list" -> List.of();
      case "exclusively" -> ((AccountFiles.Work<?>) args[0]).run();
      default -> true;
    };
  }

  private interface Answers {
    Object to(Method method, Object[] args) throws IOException;
  }

  private static <T> T stub(Class<T> type, Answers answers) {
    Class<?>[] types = {type, Dispatcher.Source.class};
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            types,
            (self, method, args) -> answers.to(method, args == null ? new Object[0] : args)));
  }
}
