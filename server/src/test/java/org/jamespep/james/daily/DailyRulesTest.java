package org.jamespep.james.daily;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jamespep.compiler.run.DailyFile;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.james.server.DiskStore;
import org.jamespep.james.server.Host;
import org.jamespep.james.server.Mailstore;
import org.jamespep.james.server.PepServer;
import org.jamespep.james.server.Settings;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.delivery.MailFolders;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.message.MessageFile;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several nodes on one store and one set of mailboxes, by a clock that the test moves. */
class DailyRulesTest {
  private static final String ANN = "ann@example.test";
  private static final String BOB = "bob@example.test";
  private static final String CY = "cy@example.test";
  private static final String RULE = "mark if age > 30d old\n";

  @TempDir Path base;
  private final Map<String, String> settings =
      new HashMap<>(Map.of("timeZone", "Europe/Berlin", "dnsResolvers", "none"));
  private final List<PepServer> servers = new ArrayList<>();

  /** The login for each change that is made. The message never changes, so every run makes one. */
  private final List<String> changes = new CopyOnWriteArrayList<>();

  private final Set<String> failing = ConcurrentHashMap.newKeySet();
  private final Set<String> stalling = ConcurrentHashMap.newKeySet();
  private final Semaphore stalled = new Semaphore(0);
  private final CountDownLatch goOn = new CountDownLatch(1);

  /** 03:00 in Berlin. */
  private volatile Instant now = Instant.parse("2024-03-06T02:00:00Z");

  @AfterEach
  void stop() {
    goOn.countDown();
    servers.forEach(PepServer::stop);
  }

  @Test
  void eachAccountIsDoneOnceADayWhateverNodesThereAre() throws Exception {
    List<String> users = IntStream.range(0, 30).mapToObj(n -> "u" + n + "@example.test").toList();
    for (String user : users) {
      write(user, DailyFile.NAME, RULE);
    }
    write(ANN, "mailrule", RULE);
    DailyRules a = node();
    DailyRules b = node();
    poll(a, b);
    pass(Turn.LEASE);
    poll(a, b, node());
    pass(Duration.ofHours(24).minus(Turn.LEASE).minusSeconds(1));
    poll(a, b, node());
    assertThat(changes).containsExactlyInAnyOrderElementsOf(users);
    pass(Duration.ofSeconds(1));
    poll(a, b);
    assertThat(changes).hasSize(2 * users.size());
  }

  @Test
  void aNewFileWaitsForTheHourAndAServerThatWasDownCatchesUpOnce() throws Exception {
    poll(node());
    write(ANN, DailyFile.NAME, RULE);
    poll(node());
    assertThat(changes).isEmpty();
    pass(Duration.ofHours(3 * 24 + 9));
    poll(node());
    poll(node());
    assertThat(changes).containsExactly(ANN);
  }

  @Test
  void theOperatorSetsTheTimeOrTurnsItOff() throws Exception {
    write(ANN, DailyFile.NAME, RULE);
    settings.put("dailyTime", "off");
    poll(node());
    assertThat(changes).isEmpty();
    settings.put("dailyTime", "4:30");
    DailyRules node = node();
    poll(node);
    pass(Duration.ofMinutes(89));
    poll(node);
    assertThat(changes).hasSize(1);
    pass(Duration.ofMinutes(1));
    poll(node);
    assertThat(changes).hasSize(2);
    settings.put("dailyTime", "24:00");
    assertThatThrownBy(this::node).hasMessageContaining("dailyTime");
  }

  @Test
  void theTurnOfANodeThatFallsSilentPassesToAnother() throws Exception {
    write(ANN, DailyFile.NAME, RULE);
    stalling.add(ANN);
    DailyRules slow = node();
    DailyRules other = node();
    slow.poll();
    assertThat(stalled.tryAcquire(60, TimeUnit.SECONDS)).isTrue();
    stalling.clear();
    for (int minute = 0; minute < 10; minute++) {
      pass(Duration.ofMinutes(1));
      slow.poll();
      poll(other);
    }
    assertThat(changes).isEmpty();
    pass(Turn.LEASE.multipliedBy(2));
    poll(other);
    assertThat(changes).containsExactly(ANN);
    goOn.countDown();
    poll(slow, other);
    assertThat(changes).containsExactly(ANN);
  }

  @Test
  void hugeMailboxesDoNotHoldUpTheRest() throws Exception {
    for (String user : List.of(ANN, BOB, CY)) {
      write(user, DailyFile.NAME, RULE);
    }
    stalling.addAll(List.of(ANN, BOB));
    DailyRules node = node();
    node.poll();
    assertThat(stalled.tryAcquire(2, 60, TimeUnit.SECONDS)).isTrue();
    pass(Sweep.SLOW);
    node.poll();
    await(() -> changes.contains(CY));
    goOn.countDown();
    poll(node);
    assertThat(changes).containsExactlyInAnyOrder(ANN, BOB, CY);
  }

  @Test
  void aFailureIsLoggedAndTriedAgainAFewTimes() throws Exception {
    for (String user : List.of(ANN, BOB, CY)) {
      write(user, DailyFile.NAME, RULE);
    }
    failing.addAll(List.of(ANN, BOB));
    DailyRules node = node();
    poll(node);
    assertThat(changes).containsExactly(CY);
    failing.remove(BOB);
    for (int i = 0; i < 2 * Turn.MAX_TRIES; i++) {
      pass(Sweep.AFTER_FAILURE);
      poll(node);
    }
    assertThat(changes).containsExactly(CY, BOB);
    assertThat(log(ANN))
        .hasSize(Turn.MAX_TRIES)
        .allMatch(line -> line.contains("the disk is gone"));
  }

  @ParameterizedTest
  @CsvSource({
    "kep if true, mailrule.daily:2: ",
    "include more, more:1: ",
    "include gone, mailrule.daily:2: cannot include"
  })
  void aFileWithAnErrorDoesNothingAndSaysWhy(String line, String reason) throws Exception {
    write(ANN, DailyFile.NAME, RULE + line + "\n");
    write(ANN, "more", "kep if true\n");
    poll(node());
    assertThat(changes).isEmpty();
    assertThat(log(ANN)).singleElement().asString().contains("PROBLEM", reason);
  }

  @Test
  void aFileThatDeliveriesUseNeverRunsByItself() throws Exception {
    for (String user : List.of(ANN, BOB, CY, "dee@example.test", "gone@example.test")) {
      write(user, DailyFile.NAME, RULE);
    }
    write(ANN, "mailrule", "include more\n");
    write(ANN, "more", "include mailrule.daily\n");
    write(CY, "mailrule.all", "include mailrule.daily\n");
    write("dee@example.test", "mailrule.all", "include mailrule\n");
    write("tot@example.test", "mailrule", "include mailrule.daily\n");
    settings.put(
        "parents",
        "daily@example.test="
            + BOB
            + " kid@example.test="
            + CY
            + " tot@example.test=dee@example.test");
    DailyRules node = node();
    poll(node);
    assertThat(changes).containsExactly("dee@example.test");
    assertThatThrownBy(() -> node.folders(servers.get(0).account(BOB)))
        .hasMessageContaining("daily@example.test");
  }

  @Test
  void aSparedFolderIsReadOnlyIfARuleNamesItAndThenByThatRuleAlone() throws Exception {
    write(ANN, DailyFile.NAME, RULE + "mark if infolder is Spam and age < 1d new\n");
    DailyRules node = node();
    assertThat(node.folders(servers.get(0).account(ANN))).containsExactly("INBOX", "Spam");
    poll(node);
    assertThat(changes).containsExactly(ANN);
    assertThat(log(ANN)).singleElement().asString().endsWith("has changed 1 of 2 messages");
  }

  private void pass(Duration time) {
    now = now.plus(time);
  }

  /** The first poll starts the work, and the second finds it finished. */
  private static void poll(DailyRules... nodes) throws Exception {
    for (int round = 0; round < 2; round++) {
      for (DailyRules node : nodes) {
        node.poll();
      }
      await(() -> Stream.of(nodes).noneMatch(DailyRules::isBusy));
    }
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    for (int tries = 0; !condition.getAsBoolean(); tries++) {
      assertThat(tries).isLessThan(12_000);
      Thread.sleep(5);
    }
  }

  private void write(String account, String name, String text) throws IOException {
    new Scenario(base).file(account, name, text);
  }

  private List<String> log(String account) throws IOException {
    return Files.readAllLines(new Scenario(base).path(account, "pep.log"));
  }

  private DailyRules node() throws BadSyntax {
    Settings read = Settings.read(new XmlParameters(settings), base);
    InstantSource time = () -> now;
    PepServer server =
        new PepServer(
            read,
            host(),
            new DiskStore(read.accounts(), read.stateFolder()),
            PepServer.globalFilesOf(read),
            time.withZone(ZoneOffset.UTC));
    servers.add(server);
    return server.injector().getInstance(DailyRules.class);
  }

  private Host host() {
    Mailstore mailstore =
        login ->
            Stream.of("Drafts", "INBOX", "Spam", "Trash").map(name -> folder(login, name)).toList();
    return fake(
        Host.class,
        (method, args) ->
            switch (method) {
              case "login" -> args[0];
              case "hasUser" -> !args[0].equals("gone@example.test");
              case "domains" -> List.of("example.test");
              case "mailstore" -> Optional.of(mailstore);
              case "mailFolders" -> Optional.of(fake(MailFolders.class, (any, unused) -> null));
              case "mayAskOthers" -> false;
              default -> null;
            });
  }

  /** It has one old message. */
  private Mailstore.Folder folder(String login, String name) {
    return fake(
        Mailstore.Folder.class,
        (method, args) ->
            switch (method) {
              case "id", "name" -> name;
              case "lastUid", "count" -> 1L;
              case "read" -> read(login);
              case "addFlags" -> changes.add(login);
              case "removeFlags" -> true;
              default -> null;
            });
  }

  private List<Mailstore.Message> read(String login) throws Exception {
    if (failing.contains(login)) {
      throw new IOException("the disk is gone");
    }
    if (stalling.contains(login)) {
      stalled.release();
      goOn.await();
    }
    return List.of(
        new Mailstore.Message(
            1, Instant.EPOCH, List.of(), MessageFile.of(Scenario.MESSAGE.getBytes(UTF_8))));
  }

  private interface Answers {
    /** Null leaves it to the interface's own method. */
    @Nullable Object to(String method, Object[] args) throws Exception;
  }

  private static <T> T fake(Class<T> type, Answers answers) {
    InvocationHandler handler =
        (proxy, method, args) -> {
          Object answer = answers.to(method.getName(), args);
          return answer != null ? answer : InvocationHandler.invokeDefault(proxy, method, args);
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
