package org.jamespep.james.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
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
import org.jamespep.james.disk.AccountFilesContract;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.BadSyntax;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PostgresStoreTest extends AccountFilesContract {
  @AutoClose private static LocalPostgres postgres;
  private final List<PostgresStore> nodes = new CopyOnWriteArrayList<>();
  private String database;
  private PostgresStore store;

  @BeforeAll
  static void startPostgres() throws IOException {
    postgres = new LocalPostgres();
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
    PostgresStore node =
        new PostgresStore(
            Database.at(postgres.url(database))
                .as(Optional.of(LocalPostgres.USER), Optional.of(LocalPostgres.PASSWORD)));
    nodes.add(node);
    return node;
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
