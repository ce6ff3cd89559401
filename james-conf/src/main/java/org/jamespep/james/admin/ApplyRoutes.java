package org.jamespep.james.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.james.webadmin.utils.JsonTransformer;
import org.jamespep.compiler.run.DailyFile;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.james.Started;
import org.jamespep.james.apply.NotApplied;
import org.jamespep.james.apply.Request;
import org.jamespep.james.apply.Run;
import org.jamespep.james.apply.Runs;
import org.jamespep.james.daily.DailyRules;
import org.jamespep.james.files.FileService;
import org.jamespep.james.files.FileTooLarge;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.delivery.MailFolders;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.text.Amount;
import spark.Route;
import spark.Service;

/** WebAdmin's runs of rules over stored mail. */
record ApplyRoutes(Started<PepServer> pep, Function<spark.Request, Account> accounts) {
  private static final int DEFAULT_WAIT_SECONDS = 30;
  private static final List<String> PARAMETERS =
      List.of("folder", "file", "line", "rule", "commit", "wait");
  private static final int MAX_WAIT_SECONDS = 3600;

  /** Acts on a run, and returns its id. */
  @FunctionalInterface
  private interface Deed {
    String on(Account account, spark.Request request) throws IOException, NotApplied;
  }

  void define(Service service, String account) {
    String path = account + "/apply";
    JsonTransformer json = new JsonTransformer();
    service.post(path, answering(DEFAULT_WAIT_SECONDS, this::begin), json);
    service.get(
        path,
        (request, response) ->
            runs().list(accounts.apply(request)).stream().map(Run::json).toList(),
        json);
    service.get(path + "/:id", answering(0, (owner, request) -> request.params("id")), json);
    service.post(
        path + "/:id/cancel",
        answering(
            DEFAULT_WAIT_SECONDS,
            (owner, request) -> {
              runs().cancel(owner, request.params("id"));
              return request.params("id");
            }),
        json);
    service.post(
        path + "/:id/undo",
        answering(
            DEFAULT_WAIT_SECONDS,
            (owner, request) -> {
              runs().undo(owner, request.params("id"));
              return request.params("id");
            }),
        json);
  }

  /** Answers with the run, and with 202 if that is still under way after the wait. */
  private Route answering(int usualWait, Deed deed) {
    return (request, response) -> {
      Account account = accounts.apply(request);
      Duration wait =
          Duration.ofSeconds(number(request, "wait", 0, MAX_WAIT_SECONDS).orElse(usualWait));
      try {
        Run run = runs().await(account, deed.on(account, request), wait);
        response.status(run.state().isActive() ? 202 : 200);
        return run.json();
      } catch (NotApplied e) {
        throw switch (e.kind()) {
          case MISSING -> Refusals.notFound(e.sentence());
          case BAD_RULES -> Refusals.invalid(e.sentence());
          case CONFLICT -> Refusals.conflict(e.sentence());
        };
      } catch (FileTooLarge e) {
        throw Refusals.invalid(String.valueOf(e.getMessage()));
      }
    };
  }

  private String begin(Account account, spark.Request request) throws IOException, NotApplied {
    // A misspelt name would run other rules than were meant, or over another folder.
    for (String name : request.queryParams()) {
      if (!PARAMETERS.contains(name)) {
        throw Refusals.invalid("The parameters are " + String.join(", ", PARAMETERS), name);
      }
    }
    Optional<String> file = AdminRoutes.query(request, "file").map(Folder::checked);
    Optional<byte[]> text =
        AdminRoutes.query(request, "rule")
            .map(rule -> rule.getBytes(UTF_8))
            .or(() -> Optional.of(request).filter(ApplyRoutes::hasBody).map(AdminRoutes::body));
    if (file.isPresent() && text.isPresent()) {
      throw Refusals.invalid("Give 'file' or rules, not both");
    }
    String name = text.isPresent() ? Request.UNSAVED : file.orElse(RuleFinder.MAILRULE);
    Request whole =
        new Request(
            folders(request, account, name),
            name,
            text.isPresent()
                ? FileService.compile(name, text.get(), server().limits())
                : Request.saved(server(), account, name),
            AdminRoutes.flag(request, "commit"));
    Optional<Integer> line = number(request, "line", 1, Integer.MAX_VALUE);
    return runs().begin(account, line.isPresent() ? whole.onlyLine(line.get()) : whole);
  }

  /** Rules that were sent and did not arrive must not be taken for a wish to run the saved ones. */
  private static boolean hasBody(spark.Request request) {
    return request.contentLength() > 0 || request.headers("Transfer-Encoding") != null;
  }

  private List<String> folders(spark.Request request, Account account, String file)
      throws IOException, NotApplied {
    String[] named = request.queryParamsValues("folder");
    if (named != null) {
      return List.of(named);
    }
    return file.equals(DailyFile.NAME)
        ? server().injector().getInstance(DailyRules.class).folders(account)
        : List.of(MailFolders.INBOX);
  }

  private static Optional<Integer> number(spark.Request request, String name, int least, int most) {
    Optional<String> text = AdminRoutes.query(request, name);
    try {
      return text.isEmpty()
          ? Optional.empty()
          : Optional.of((int) Amount.parse(text.get(), least, most));
    } catch (BadSyntax e) {
      throw Refusals.invalid("'" + name + "': " + e.reason());
    }
  }

  private Runs runs() {
    return server().injector().getInstance(Runs.class);
  }

  private PepServer server() {
    return pep.get().orElseThrow(Refusals::notRunning);
  }
}
