package org.jamespep.james.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jamespep.james.disk.AccountFilesContract;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.BadSyntax;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"direct", "pgbouncer"})
class PostgresStoreTest extends AccountFilesContract {
  @AutoClose private static LocalPostgres postgres;
  private static String server;

  @Parameter String route;
  private final List<PostgresStore> nodes = new CopyOnWriteArrayList<>();
  private String database;
  private PostgresStore store;

  @BeforeAll
  static void startPostgres() throws IOException {
    postgres = new LocalPostgres();
  }

  @BeforeParameterizedClassInvocation
  static void chooseRoute(String route) throws Exception {
    server = route.equals("direct") ? postgres.url("") : postgres.startPooler();
  }

  @BeforeEach
  void connect() throws Exception {
    database = postgres.newDatabase();
    store = node();
    store.requireConnection();
  }

  @AfterEach
  void disconnect() {
    nodes.forEach(PostgresStore::close);
  }

  private PostgresStore node() throws BadSyntax {
    PostgresStore node = new PostgresStore(at(server + database));
    nodes.add(node);
    return node;
  }

  private static Database at(String url) throws BadSyntax {
    return Database.at(url)
        .as(Optional.of(LocalPostgres.USER), Optional.of(LocalPostgres.PASSWORD));
  }

  @Override
  protected AccountFiles account(String user) {
    return store.filesOf(user + "@x.test");
  }

  @Test
  void hearsOfEditsByAnotherNodeAndBySql() throws Exception {
    AccountFiles files = account("alice");
    assertThat(files.version("rules")).isEmpty();
    node().filesOf("alice@x.test").replace("rules", text("one"));
    await(() -> files.version("rules").isPresent());
    for (String edit :
        List.of(
            "SELECT pep_write('Alice@x.test', 'rules', 'two')",
            "UPDATE pep_chunk SET data = 'three'",
            "TRUNCATE pep_file CASCADE")) {
      Optional<String> before = files.version("rules");
      postgres.sql(database, edit);
      await(() -> !files.version("rules").equals(before));
    }
  }

  @Test
  void largeFilesAreWholeFromAnyPlace() throws IOException {
    byte[] bytes = new byte[3_000_000];
    new Random(1).nextBytes(bytes);
    AccountFiles files = account("alice");
    files.append("big", out -> out.write(bytes, 0, 1_234_567));
    files.append("big", out -> out.write(bytes, 1_234_567, bytes.length - 1_234_567));
    for (int skip : List.of(0, 1 << 18, 1_234_568, bytes.length - 2, bytes.length)) {
      try (InputStream in = files.open("big")) {
        in.skipNBytes(skip);
        assertThat(
                Arrays.mismatch(in.readAllBytes(), Arrays.copyOfRange(bytes, skip, bytes.length)))
            .isEqualTo(-1);
      }
    }
    files.replace("empty", text(""));
    assertThat(read(files, "empty")).isEmpty();
  }

  @Test
  void nestedLocksOnTwoNodesLoseNothingWithMoreThreadsThanConnections() throws Exception {
    PostgresStore other = node();
    store.shared().replace(".pep/count", text("0"));
    List<Callable<Boolean>> work = new ArrayList<>();
    for (int i = 0; i < 48; i++) {
      PostgresStore node = i % 4 == 0 ? other : store;
      AccountFiles files = node.filesOf(i + "@x.test");
      AccountFiles.Work<Boolean> count =
          () -> {
            int next = Integer.parseInt(read(node.shared(), ".pep/count")) + 1;
            node.shared().replace(".pep/count", text(String.valueOf(next)));
            return true;
          };
      work.add(() -> files.exclusively(() -> node.shared().exclusively(count)));
    }
    together(work);
    assertThat(read(other.shared(), ".pep/count")).isEqualTo("48");
  }

  @Test
  void anOutageIsToldAndLeavesNothingStale() throws Exception {
    assumeTrue(route.equals("direct"), "a pooler holds queries back until they time out");
    AccountFiles files = account("alice");
    assertThat(files.version("rules")).isEmpty();
    postgres.stop();
    PostgresStore late;
    try {
      assertThatIOException()
          .isThrownBy(() -> files.size("rules"))
          .withMessage("rules: the database cannot be reached");
      assertThat(store.isReachable()).isFalse();
      late = node();
      assertThat(late.isReachable()).isFalse();
      assertThatIOException().isThrownBy(() -> files.version("rules"));
    } finally {
      postgres.start();
    }
    postgres.sql(database, "SELECT pep_write('alice@x.test', 'rules', 'new')");
    await(() -> store.isReachable() && late.isReachable());
    assertThat(files.version("rules")).isPresent();
  }

  @ParameterizedTest
  @ValueSource(strings = {"pep_file IN ACCESS EXCLUSIVE", "pep_chunk IN SHARE"})
  void aLongTableLockIsAnOutage(String lock) throws Exception {
    try (Connection operator = at(postgres.url(database)).connect();
        Statement sql = operator.createStatement()) {
      sql.execute("BEGIN; LOCK TABLE " + lock + " MODE");
      awaitOutage();
    }
    await(store::isReachable);
  }

  @Test
  void aReadThatWaitsOnALockedTableIsCancelledWithTheOutage() throws Exception {
    try (Connection operator = at(postgres.url(database)).connect();
        Statement sql = operator.createStatement()) {
      sql.execute("BEGIN; LOCK TABLE pep_file IN ACCESS EXCLUSIVE MODE");
      // The lock is lifted well within a query's own time limit, so only a cancel fails the read.
      var read = new FutureTask<>(() -> account("nobody").size("rules"));
      new Thread(read).start();
      awaitOutage();
      Thread.sleep(2000);
      sql.execute("COMMIT");

      assertThatThrownBy(read::get).hasMessageContaining("cannot be reached");
    }
    await(store::isReachable);
  }

  @ParameterizedTest
  @CsvSource({
    "REVOKE SELECT ON pep_file FROM pep, GRANT SELECT ON pep_file TO pep",
    "REVOKE INSERT ON pep_chunk FROM pep, GRANT INSERT ON pep_chunk TO pep",
    "'REVOKE ALL ON FUNCTION pep_claim FROM pep, public', GRANT ALL ON FUNCTION pep_claim TO pep",
    "ALTER SCHEMA public RENAME TO away; CREATE SCHEMA public AUTHORIZATION pep,"
        + " DROP SCHEMA public; ALTER SCHEMA away RENAME TO public"
  })
  void aLostGrantOrTableIsAnOutage(String harm, String cure) throws Exception {
    account("alice").replace("rules", text("one"));
    postgres.sql(database, harm);
    awaitOutage();
    postgres.sql(database, cure);
    await(store::isReachable);
    assertThat(read(account("alice"), "rules")).isEqualTo("one");
  }

  /** It also outlasts an attempt to reconnect. */
  private void awaitOutage() throws Exception {
    await(() -> !store.isReachable());
    for (int i = 0; i < 10; i++) {
      assertThat(store.isReachable()).isFalse();
      assertThatIOException().isThrownBy(() -> account("alice").version("rules"));
      Thread.sleep(100);
    }
  }

  @Test
  void aWriteUnderALockIsCommittedAtOnceAndTheLockOutlastsIt() throws Exception {
    AccountFiles files = account("alice");
    String locks = "SELECT count(*) FROM pg_locks WHERE locktype = 'advisory'";
    files.exclusively(
        () -> {
          files.replace("a", text("x"));
          assertThatIOException().isThrownBy(() -> files.move("none", "a"));
          assertThat(postgres.sql(database, "SELECT name FROM pep_file")).isEqualTo("a");
          assertThat(postgres.sql(database, locks)).isEqualTo("1");
          return true;
        });
    assertThat(postgres.sql(database, locks)).isEqualTo("0");
  }

  @Test
  void aLostLockStopsItsWritesAndIsFreeForOthers() throws Exception {
    AccountFiles files = account("alice");
    AccountFiles.Work<Boolean> cutOff =
        () -> {
          postgres.sql(
              database,
              "SELECT pg_terminate_backend(pid) FROM pg_locks WHERE locktype = 'advisory'");
          files.replace("a", text("x"));
          return true;
        };
    assertThatIOException().isThrownBy(() -> files.exclusively(cutOff));
    assertThat(files.exclusively(() -> files.version("a"))).isEmpty();
  }

  @Test
  void aReaderGetsALargeFileAsItWasOpenedOrFails() throws IOException {
    AccountFiles files = account("alice");
    files.replace("big", Content.of(new byte[600_000]));
    try (InputStream early = files.open("big");
        InputStream late = files.open("big")) {
      files.append("big", text("more"));
      assertThat(early.readAllBytes().length).isEqualTo(600_000);
      assertThat(late.read()).isZero();
      files.replaceEnd("big", 599_000, Content.of(new byte[5000]));
      assertThatIOException().isThrownBy(late::readAllBytes);
    }
  }

  @Test
  void nodesMayStartTogetherButNotOnANewerSchema() throws Exception {
    database = postgres.newDatabase();
    assertThat(together(Collections.<Callable<Boolean>>nCopies(4, () -> node().isReachable())))
        .containsOnly(true);
    postgres.sql(database, "INSERT INTO pep_schema VALUES (99)");
    assertThatIOException()
        .isThrownBy(node()::requireConnection)
        .withMessageContaining("version 99");
  }

  @Test
  void aPasswordInTheUrlIsRefusedUnquoted() {
    assertThatThrownBy(() -> Database.at(postgres.url(database) + "?password=hush"))
        .isInstanceOf(BadSyntax.class)
        .hasMessageNotContaining("hush");
  }

  private static List<Boolean> together(List<Callable<Boolean>> work) throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      List<Boolean> results = new ArrayList<>();
      for (Future<Boolean> done : threads.invokeAll(work)) {
        results.add(done.get());
      }
      return results;
    } finally {
      threads.shutdown();
    }
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertThat(tries).isLessThan(3000);
      Thread.sleep(10);
    }
  }
}
