package org.jamespep.james.admin;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.james.webadmin.utils.JsonTransformer;
import org.jamespep.james.Started;
import org.jamespep.james.accounts.Accounts;
import org.jamespep.james.accounts.UserChanges;
import org.jamespep.james.server.PepServer;
import spark.Request;
import spark.Service;

/** WebAdmin routes that list, rename, set aside and restore whole accounts. */
record AccountRoutes(Started<PepServer> pep, Started<UserChanges> changes) {
  private static final String ACCOUNTS = "/pep/accounts";
  private static final String ACCOUNT = ACCOUNTS + "/:account";

  /** A change to a stored account, which gives the name that its files then have. */
  @FunctionalInterface
  private interface Change {
    String of(String account, Request request) throws IOException;
  }

  void define(Service service) {
    service.get(ACCOUNTS, (request, response) -> list(request), new JsonTransformer());
    service.delete(
        ACCOUNT,
        changing((account, request) -> accounts().setAside(account)),
        new JsonTransformer());
    service.post(
        ACCOUNT + "/restore",
        changing((account, request) -> accounts().restore(account)),
        new JsonTransformer());
    service.post(ACCOUNT + "/rename/:to", changing(this::rename), new JsonTransformer());
    service.post(
        ACCOUNT + "/purge",
        changing(
            (account, request) -> {
              accounts().purge(account);
              return account;
            }),
        new JsonTransformer());
    service.before("/users/:user", this::requireStore);
    service.before("/users/:user/rename/:to", this::requireStore);
    // James has no event for this route of its own.
    service.after("/users/:user", this::afterUserRoute);
  }

  private List<Map<String, String>> list(Request request) throws IOException {
    String wanted = request.queryParams("state");
    if (wanted != null
        && Stream.of(Accounts.State.values()).map(AccountRoutes::word).noneMatch(wanted::equals)) {
      throw Refusals.invalid("'state' must be active, orphaned or aside");
    }
    return accounts().list().stream()
        .filter(entry -> wanted == null || wanted.equals(word(entry.state())))
        .<Map<String, String>>map(
            entry ->
                new TreeMap<>(Map.of("account", entry.address(), "state", word(entry.state()))))
        .toList();
  }

  private static String word(Accounts.State state) {
    return state.name().toLowerCase(Locale.ROOT);
  }

  private String rename(String account, Request request) throws IOException {
    String to =
        AdminRoutes.addressOf(request.params("to"), server()).asString().toLowerCase(Locale.ROOT);
    if (!server().host().hasUser(server().host().login(to))) {
      throw Refusals.notFound("James has no user " + to);
    }
    String stored = server().storedAs(server().account(to).address());
    accounts().rename(account, stored);
    return stored;
  }

  private spark.Route changing(Change change) {
    return (request, response) -> {
      String given = request.params("account").toLowerCase(Locale.ROOT);
      String account =
          given.contains("@")
              ? given
              : server().storedAs(AdminRoutes.addressOf(given, server()).asString());
      if (!server().store().has(account)) {
        throw Refusals.notFound("No files are stored for " + account);
      }
      try {
        return Map.of("account", change.of(account, request));
      } catch (Accounts.Conflict e) {
        throw Refusals.conflict(String.valueOf(e.getMessage()));
      }
    };
  }

  /** James's routes that delete or rename a user must not run while the account cannot follow. */
  private void requireStore(Request request, spark.Response response) {
    boolean takesTheName =
        request.requestMethod().equals("DELETE")
            || (request.requestMethod().equals("POST")
                && request.queryString() != null
                && request.queryString().matches("(.*&)?action=(rename|deleteData)(&.*)?"));
    if (takesTheName && pep.get().filter(server -> !server.storeIsReachable()).isPresent()) {
      throw Refusals.unavailable(
          "PEP cannot reach its store, so the user's rules could not follow; try again later");
    }
  }

  private void afterUserRoute(Request request, spark.Response response) throws IOException {
    if (request.requestMethod().equals("DELETE")
        && response.status() == 204
        && pep.get().isPresent()) {
      String login = request.params("user").toLowerCase(Locale.ROOT);
      if (login.contains("@") == server().host().hasVirtualHosting()
          && !server().host().hasUser(login)) {
        changes.get().orElseThrow().deleted(login);
      }
    }
  }

  private Accounts accounts() {
    return new Accounts(server());
  }

  private PepServer server() {
    return pep.get().orElseThrow(Refusals::notRunning);
  }
}
