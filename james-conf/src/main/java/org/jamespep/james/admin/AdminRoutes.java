package org.jamespep.james.admin;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import javax.inject.Inject;
import javax.mail.internet.AddressException;
import org.apache.james.core.MailAddress;
import org.apache.james.webadmin.Routes;
import org.apache.james.webadmin.utils.JsonTransformer;
import org.apache.james.webadmin.utils.Responses;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.dryrun.Trial;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.james.Installation;
import org.jamespep.james.Started;
import org.jamespep.james.accounts.UserChanges;
import org.jamespep.james.server.PepServer;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.net.IpAddress;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.site.Limit;
import spark.Request;
import spark.Service;

/** WebAdmin routes for accounts and their files, the global files and the SMTP filters. */
public final class AdminRoutes implements Routes {
  private final Started<PepServer> pep;
  private final AccountRoutes accounts;
  private final Instant since;

  @Inject
  AdminRoutes(Installation installation, Started<PepServer> pep, Started<UserChanges> changes) {
    this.pep = pep;
    this.accounts = new AccountRoutes(pep, changes);
    this.since = installation.since();
  }

  /**
   * @deprecated James makes this class, with the other constructor.
   */
  @Deprecated
  public AdminRoutes(Installation installation) {
    this(
        installation,
        new Started<>(installation, PepServer.class),
        new Started<>(installation, UserChanges.class));
  }

  @Override
  public String getBasePath() {
    return "/pep";
  }

  @Override
  public void define(Service service) {
    Refusals.explainStateFiles(service);
    for (String stored : List.of("/accounts", "/held", "/import", "/smtp")) {
      Refusals.duringAnOutage(
          service,
          getBasePath() + stored,
          () -> pep.get().filter(server -> !server.storeIsReachable()).isPresent());
    }
    String account = getBasePath() + "/accounts/:account";
    String filters = getBasePath() + "/filters";
    accounts.define(service);
    new ApplyRoutes(pep, request -> server().account(user(request))).define(service, account);
    ImportRoutes imports = new ImportRoutes(pep);
    service.post(
        account + "/import",
        (request, response) -> imports.one(user(request), request),
        new JsonTransformer());
    service.post(
        getBasePath() + "/import",
        (request, response) -> imports.all(request),
        new JsonTransformer());
    service.get(
        getBasePath() + "/status",
        (request, response) -> Status.of(pep.get(), since),
        new JsonTransformer());
    defineFiles(service, account, request -> Folder.of(server(), server().account(user(request))));
    defineFiles(service, getBasePath() + "/global", request -> Folder.global(server()));
    defineFiles(service, filters, request -> Folder.filters(server()));
    service.post(
        account + "/dry-run",
        (request, response) -> {
          String user = user(request);
          return dryRun(request, user)
              .forAccount(
                  user, query(request, "rules").map(Folder::checked), flag(request, "trace"));
        },
        new JsonTransformer());
    service.post(
        filters + "/dry-run",
        (request, response) ->
            dryRun(request, "user@localhost")
                .forFilters(query(request, "helo").orElse(""), flag(request, "authenticated")),
        new JsonTransformer());
  }

  private void defineFiles(Service service, String path, Function<Request, Folder> folder) {
    service.get(
        path + "/files",
        (request, response) -> folder.apply(request).list(),
        new JsonTransformer());
    service.get(
        path + "/files/*",
        (request, response) -> {
          InputStream content = folder.apply(request).open(name(request));
          response.type("application/octet-stream");
          response.header("X-Content-Type-Options", "nosniff");
          return content;
        });
    service.put(
        path + "/files/*",
        (request, response) -> {
          if (query(request, "trial").isPresent()) {
            return writeAfterTrial(folder.apply(request), request, response);
          }
          folder.apply(request).write(name(request), body(request), flag(request, "asRules"));
          return Responses.returnNoContent(response);
        });
    service.delete(
        path + "/files/*",
        (request, response) -> {
          folder.apply(request).delete(name(request));
          return Responses.returnNoContent(response);
        });
    service.get(
        path + "/check/*",
        (request, response) ->
            check(folder.apply(request), request, saved(folder.apply(request), name(request))),
        new JsonTransformer());
    service.post(
        path + "/check/*",
        (request, response) -> check(folder.apply(request), request, body(request)),
        new JsonTransformer());
  }

  private String writeAfterTrial(Folder folder, Request request, spark.Response response)
      throws IOException {
    if (request.params("account") == null || !name(request).equals(RuleFinder.MAILRULE)) {
      throw Refusals.invalid("Only an account's mailrule can have a trial");
    }
    byte[] rules = body(request);
    Trial trial =
        new TrialRequest(server(), server().account(user(request)))
            .run(rules, request.queryParams("trial"));
    if (trial.losesMail()) {
      response.status(409);
    } else {
      folder.write(RuleFinder.MAILRULE, rules, true);
    }
    response.type("application/json");
    return new JsonTransformer()
        .render(Map.of("saved", !trial.losesMail(), "results", trial.results()));
  }

  private byte[] saved(Folder folder, String name) throws IOException {
    long most = Math.min(server().limits().get(Limit.RULE_FILE_BYTES), Integer.MAX_VALUE);
    try (InputStream in = folder.open(name)) {
      byte[] content = in.readNBytes((int) most);
      if (in.read() >= 0) {
        throw Refusals.invalid(
            "The file has more bytes than " + server().limits().describe(Limit.RULE_FILE_BYTES));
      }
      return content;
    }
  }

  /** Whoever asks for a check means the file as rules, whatever its name. */
  private static List<Map<String, Object>> check(Folder folder, Request request, byte[] content)
      throws IOException {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Diagnostic found : folder.checkAsRules(name(request), content)) {
      rows.add(
          new TreeMap<>(
              Map.of(
                  "severity",
                  found.isError() ? "error" : "warning",
                  "line",
                  found.line(),
                  "column",
                  found.column(),
                  "message",
                  found.message())));
    }
    return rows;
  }

  private DryRunRequest dryRun(Request request, String usualRecipient) {
    byte[] message = body(request);
    if (message.length == 0) {
      throw Refusals.invalid("The body must be a message");
    }
    String sender =
        query(request, "sender")
            .orElseThrow(
                () -> Refusals.invalid("'sender' is missing; leave it empty for the null sender"));
    String ip = query(request, "ip").orElse("");
    if (!ip.isEmpty() && IpAddress.parse(ip).isEmpty()) {
      throw Refusals.invalid("'ip' is not an IP address");
    }
    return new DryRunRequest(
        server(),
        new Envelope(
            UUID.randomUUID().toString(), sender.isEmpty() ? "" : address(sender).asString(), ip),
        query(request, "recipient").map(given -> address(given).asString()).orElse(usualRecipient),
        MessageFile.of(message));
  }

  /** The server takes a form's body for its parameters, which would leave an empty file. */
  static byte[] body(Request request) {
    String type = Objects.requireNonNullElse(request.contentType(), "").toLowerCase(Locale.ROOT);
    if (type.contains("x-www-form-urlencoded") || type.contains("multipart/form-data")) {
      throw Refusals.invalid("Send the body as it is, with a Content-Type such as text/plain");
    }
    byte[] body = request.bodyAsBytes();
    if (body == null || body.length < request.contentLength()) {
      throw Refusals.invalid("The body was cut short");
    }
    // James's log filter has read a chunked body, and kept none of it.
    if (body.length == 0 && request.headers("Transfer-Encoding") != null) {
      throw Refusals.invalid("Send the body with a Content-Length, and not in chunks");
    }
    return body;
  }

  private static String name(Request request) {
    return Folder.checked(String.join("/", request.splat()));
  }

  static Optional<String> query(Request request, String name) {
    return Optional.ofNullable(request.queryParams(name));
  }

  static boolean flag(Request request, String name) {
    return switch (query(request, name).orElse("false")) {
      case "", "true" -> true;
      case "false" -> false;
      default -> throw Refusals.invalid("'" + name + "' must be true or false");
    };
  }

  private String user(Request request) {
    MailAddress address = addressOf(request.params("account"), server());
    if (!server().host().isLocal(address)) {
      throw Refusals.notFound("No such user");
    }
    return address.asString();
  }

  static MailAddress addressOf(String user, PepServer server) {
    try {
      return server.host().addressOf(user);
    } catch (AddressException e) {
      throw Refusals.invalid("Not a mail address", user);
    }
  }

  private static MailAddress address(String text) {
    try {
      return new MailAddress(text);
    } catch (AddressException e) {
      throw Refusals.invalid("Not a mail address", text);
    }
  }

  private PepServer server() {
    return pep.get().orElseThrow(Refusals::notRunning);
  }
}
