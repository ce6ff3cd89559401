package org.jamespep.james.upgrade;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jamespep.james.postgres.Database;
import org.jamespep.james.postgres.LocalPostgres;
import org.jamespep.james.postgres.PostgresStore;
import org.jamespep.james.scenario.ReleasedData;
import org.jamespep.james.scenario.Scenario;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;

class PostgresUpgradeTest extends UpgradeContract {
  @AutoClose private static LocalPostgres postgres;
  @AutoClose private PostgresStore store;

  @BeforeAll
  static void startPostgres() throws IOException {
    postgres = new LocalPostgres();
  }

  @Override
  Scenario open(Path base) throws Exception {
    String database = postgres.newDatabase();
    postgres.restore(database, release().resolve("pep.sql"));
    store =
        new PostgresStore(
            Database.at(postgres.url(database))
                .as(Optional.of(LocalPostgres.USER), Optional.of(LocalPostgres.PASSWORD)));
    store.requireConnection();
    return ReleasedData.scenario(base).store(store);
  }
}
