package org.jamespep.james.admin;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import javax.mail.internet.AddressException;
import org.jamespep.compiler.importing.Format;
import org.jamespep.james.Started;
import org.jamespep.james.importing.ImportService;
import org.jamespep.james.importing.NotImported;
import org.jamespep.james.importing.Origin;
import org.jamespep.james.importing.Preview;
import org.jamespep.james.server.PepServer;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.TextFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import spark.Request;

/** WebAdmin's imports, of one account's filter and of everybody's. */
record ImportRoutes(Started<PepServer> pep) {
  private static final Logger LOG = LoggerFactory.getLogger(ImportRoutes.class);

  private record Wishes(boolean commit, boolean switchOff, boolean force) {
    static Wishes of(Request request, Origin origin) {
      Wishes wishes =
          new Wishes(
              AdminRoutes.flag(request, "commit"),
              AdminRoutes.flag(request, "switchOff"),
              AdminRoutes.flag(request, "force"));
      if (wishes.switchOff() && origin != Origin.InJames.SIEVE) {
        throw Refusals.invalid("'switchOff' needs from=james-sieve");
      }
      return wishes;
    }
  }

  Map<String, Object> one(String address, Request request) throws IOException {
    Origin origin = origin(request);
    Wishes wishes = Wishes.of(request, origin);
    ImportService service = serviceOf(address);
    try {
      Preview preview = service.preview(origin);
      Map<String, Object> json = preview.json();
      json.put("committed", wishes.commit());
      if (wishes.commit()) {
        service.commit(preview, AdminRoutes.query(request, "token").orElse(preview.token()));
        json.put("remains", service.retire(origin, wishes.switchOff()));
      }
      return json;
    } catch (NotImported e) {
      throw switch (e.kind()) {
        case NO_FILTER -> Refusals.notFound(e.sentence());
        case BAD_FILTER -> Refusals.invalid(e.sentence());
        case CONFLICT -> Refusals.conflict(e.sentence());
      };
    }
  }

  private static Origin origin(Request request) {
    Optional<String> from = AdminRoutes.query(request, "from");
    Optional<Origin.InJames> inJames = from.flatMap(Origin.InJames::named);
    if (inJames.isPresent()) {
      return inJames.get();
    }
    try {
      return new Origin.Given(
          AdminRoutes.query(request, "name").orElse(""),
          TextFile.decode(AdminRoutes.body(request)),
          from.isPresent() ? Optional.of(Format.named(from.get())) : Optional.empty());
    } catch (BadSyntax e) {
      throw Refusals.invalid("'from': " + e.reason() + "; or name james-sieve or jmap");
    }
  }

  /** Goes through James's users by name. Those who have no such filter are not listed. */
  Map<String, Object> all(Request request) throws IOException {
    Origin origin =
        AdminRoutes.query(request, "from")
            .flatMap(Origin.InJames::named)
            .orElseThrow(() -> Refusals.invalid("'from' must be james-sieve or jmap"));
    Wishes wishes = Wishes.of(request, origin);
    String after = AdminRoutes.query(request, "after").orElse("");
    int limit = limit(request);
    List<String> left =
        server().host().users().stream()
            .filter(login -> login.compareTo(after) > 0)
            .sorted()
            .toList();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (String login : left.subList(0, Math.min(limit, left.size()))) {
      row(login, origin, wishes).ifPresent(rows::add);
    }
    Map<String, Object> json = new TreeMap<>(Map.of("accounts", rows));
    if (left.size() > limit) {
      json.put("next", left.get(limit - 1));
    }
    return json;
  }

  private static int limit(Request request) {
    Optional<String> limit = AdminRoutes.query(request, "limit");
    if (limit.isPresent() && !limit.get().matches("[1-9][0-9]{0,8}")) {
      throw Refusals.invalid("'limit' must be a number above 0");
    }
    return limit.map(Integer::parseInt).orElse(Integer.MAX_VALUE);
  }

  private Optional<Map<String, Object>> row(String login, Origin origin, Wishes wishes) {
    Map<String, Object> row = new LinkedHashMap<>(Map.of("account", login));
    try {
      ImportService service = serviceOf(server().host().addressOf(login).asString());
      Preview preview = service.preview(origin);
      row.putAll(preview.json());
      // The texts of thousands of accounts would make a report that nobody can load.
      row.keySet().removeAll(Set.of("rules", "files", "token"));
      if (preview.needsReview() && !wishes.force()) {
        row.put("status", "review");
      } else if (wishes.commit()) {
        service.commit(preview);
        row.put("status", "imported");
        row.put("remains", service.retire(origin, wishes.switchOff()));
      } else {
        row.put("status", "ready");
      }
    } catch (NotImported e) {
      if (e.kind() == NotImported.Kind.NO_FILTER) {
        return Optional.empty();
      }
      row.putAll(Map.of("status", "failed", "error", e.sentence()));
    } catch (IOException | AddressException | RuntimeException e) {
      LOG.warn("the filter of {} could not be imported", login, e);
      row.putAll(
          Map.of("status", "failed", "error", Objects.toString(e.getMessage(), e.toString())));
    }
    return Optional.of(row);
  }

  private ImportService serviceOf(String address) {
    PepServer server = server();
    return new ImportService(
        server, server.account(address), server.host().postOffice().orElseThrow().filters());
  }

  private PepServer server() {
    return pep.get().orElseThrow(Refusals::notRunning);
  }
}
