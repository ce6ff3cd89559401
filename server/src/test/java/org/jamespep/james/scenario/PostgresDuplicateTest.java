package org.jamespep.james.scenario;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jamespep.james.postgres.Database;
import org.jamespep.james.postgres.LocalPostgres;
import org.jamespep.james.postgres.PostgresStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;

class PostgresDuplicateTest extends DuplicateContract {
  @AutoClose private static LocalPostgres postgres;
  private final List<PostgresStore> stores = new ArrayList<>();
  private final String database;

  PostgresDuplicateTest() throws IOException {
    database = postgres.newDatabase();
  }

  @BeforeAll
  static void startPostgres() throws IOException {
    postgres = new LocalPostgres();
  }

  @AfterEach
  void closeStores() {
    stores.forEach(PostgresStore::close);
  }

  @Override
  Scenario node() throws Exception {
    PostgresStore store =
        new PostgresStore(
            Database.at(postgres.url(database))
                .as(Optional.of(LocalPostgres.USER), Optional.of(LocalPostgres.PASSWORD)));
    stores.add(store);
    store.requireConnection();
    return new Scenario(base).store(store);
  }
}
