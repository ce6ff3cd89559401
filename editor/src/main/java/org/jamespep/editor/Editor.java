package org.jamespep.editor;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jamespep.Internal;
import org.jamespep.editor.Sessions.Session;
import org.jamespep.editor.outline.RuleJson;
import org.jamespep.mailets.delivery.MailFolders;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.matchers.net.NetworkSet;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.text.Excerpt;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The users' web page and its API. No request names an account: that is always the session's. */
public final class Editor implements HttpHandler {
  public static final String PATH = "/editor/";

  private static final Logger LOG = LoggerFactory.getLogger(Editor.class);
  private static final String API = PATH + "api/";
  private static final int REQUEST_BYTES = 8 << 20;
  private static final Set<String> NEED_NO_FILES =
      Set.of("GET session", "POST logout", "GET vocabulary");
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:;"
          + " connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

  private final Server server;
  private final PostOffice postOffice;
  private final History history;
  private final Login login;
  private final Optional<Inbox> inbox;
  private final SentFolders sent;

  /**
   * Makes a handler for the root of a web server.
   *
   * @param proxies those whose X-Forwarded-For is believed
   * @param https whether browsers reach it by TLS
   */
  public Editor(
      Server server, PostOffice postOffice, History history, NetworkSet proxies, boolean https) {
    this(server, postOffice, history, proxies, https, Optional.empty(), SentFolders.NONE);
  }

  /** The same, for a server that may let the editor read and refile stored mail. */
  @Internal
  public Editor(
      Server server,
      PostOffice postOffice,
      History history,
      NetworkSet proxies,
      boolean https,
      Optional<Inbox> inbox,
      SentFolders sent) {
    this.inbox = inbox;
    this.sent = sent;
    this.server = server;
    this.postOffice = postOffice;
    this.history = history;
    this.login = new Login(server, postOffice, proxies, https);
  }

  static Rejection nothingHere() {
    return new Rejection(404, "There is nothing here.");
  }

  private static Rejection outage() {
    return new Rejection(503, "Your files cannot be reached just now. Try again later.");
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    HttpCall call = new HttpCall(exchange);
    String path = exchange.getRequestURI().getRawPath();
    call.setHeader("Content-Security-Policy", POLICY);
    try {
      if (path.startsWith(API)) {
        api(call, call.method() + " " + path.substring(API.length()));
      } else if (path.startsWith(PATH)) {
        Pages.serve(call, path.substring(PATH.length()));
      } else if (path.equals("/") || PATH.equals(path + "/")) {
        call.redirect(PATH.substring(1));
      } else {
        throw nothingHere();
      }
    } catch (Rejection e) {
      // An outage that began during the request can pass for a fault in the request.
      Rejection answer = e.status() == 422 && !server.storeIsReachable() ? outage() : e;
      call.answer(answer.status(), answer.json());
    } catch (IOException | RuntimeException e) {
      if (call.isAnswered()) {
        throw e;
      }
      if (!server.storeIsReachable()) {
        call.answer(503, outage().json());
        return;
      }
      LOG.warn("the editor could not answer {}", Excerpt.of(path, 100), e);
      String cause = e instanceof IOException ? e.getMessage() : "the server has a fault";
      call.answer(500, Map.of("error", "That did not work: " + cause + "."));
    }
  }

  private void api(HttpCall call, String route) throws IOException {
    if (route.equals("POST login")) {
      call.answer(200, json(login.logIn(call)));
      return;
    }
    Session session = login.sessionOf(call);
    if (!server.storeIsReachable() && !NEED_NO_FILES.contains(route)) {
      throw outage();
    }
    if (!route.equals("POST logout")) {
      login.checkPassword(call, session);
    }
    Account account = server.account(session.address());
    if (route.startsWith(call.method() + " inbox/")) {
      Inbox mail =
          inbox.orElseThrow(() -> new Rejection(501, "This server cannot show your inbox here."));
      call.answer(200, new InboxRoutes(server, account, mail).answer(route, call, REQUEST_BYTES));
      return;
    }
    FileRoutes files = new FileRoutes(server, account);
    if (route.equals("GET download")) {
      try (InputStream in = files.open(call.query("name"))) {
        call.attach(call.query("name"), in);
      }
      return;
    }
    Map<String, ?> answer =
        switch (route) {
          case "GET session" -> json(session);
          case "POST logout" -> {
            login.logOut(call, session);
            yield Map.of();
          }
          case "GET vocabulary" -> Completions.json();
          case "GET files" -> files.list();
          case "GET file" -> files.read(call.query("name"));
          case "PUT file" -> {
            Form form = call.form(REQUEST_BYTES);
            yield files.save(
                call.query("name"),
                form.text("text"),
                form.text("version"),
                form.has("keepErrors") && form.flag("keepErrors"));
          }
          case "DELETE file" -> {
            files.delete(call.query("name"), call.query("version"));
            yield Map.of();
          }
          case "GET versions" -> files.versions(call.query("name"));
          case "GET version" -> files.version(call.query("name"), call.query("id"));
          case "POST check" -> {
            Form form = call.form(REQUEST_BYTES);
            yield files.check(form.text("name"), form.text("text"));
          }
          case "GET folders" -> Map.of("folders", foldersOf(account));
          case "GET form" -> RuleJson.form();
          case "POST rule" -> new OutlineRoutes(server, account).rule(call.form(REQUEST_BYTES));
          case "POST outline" ->
              new OutlineRoutes(server, account).outline(call.form(REQUEST_BYTES));
          case "POST outline/edit" ->
              new OutlineRoutes(server, account).edit(call.form(REQUEST_BYTES));
          case "POST wizard" -> Wizard.write(call.form(REQUEST_BYTES));
          case "GET settings" -> new SettingRoutes(server, account).state();
          case "POST settings/edit" ->
              new SettingRoutes(server, account).edit(call.form(REQUEST_BYTES));
          case "GET known" -> new KnownRoutes(server, account).search(call.query("search"));
          case "POST known" -> new KnownRoutes(server, account).add(call.form(REQUEST_BYTES));
          case "DELETE known" -> new KnownRoutes(server, account).remove(call.query("entry"));
          case "POST known/fill" -> new KnownRoutes(server, account).fill(sent);
          case "POST try" ->
              new Comparison(server, account).run(call.form(REQUEST_BYTES), postOffice);
          case "GET import" -> new ImportRoutes(server, account, postOffice).offers();
          case "POST import" ->
              new ImportRoutes(server, account, postOffice).run(call.form(REQUEST_BYTES));
          case "GET activity" ->
              new ActivityRoutes(new WaitingMail(server, account, history)).json();
          case "GET waiting" ->
              new WaitingMail(server, account, history)
                  .senderOf(call.query("kind"), call.query("id"));
          case "POST merge" -> Merge.run(call.form(REQUEST_BYTES));
          case "POST release" -> {
            Form form = call.form(REQUEST_BYTES);
            new WaitingMail(server, account, history)
                .release(
                    form.text("kind"),
                    form.text("id"),
                    !form.has("approve") || form.flag("approve"));
            yield Map.of();
          }
          default -> throw nothingHere();
        };
    call.answer(200, answer);
  }

  private List<String> foldersOf(Account account) throws IOException {
    Optional<MailFolders> folders = server.mailFolders();
    return folders.isPresent() ? folders.get().names(account.login()) : List.of();
  }

  private static Map<String, String> json(Session session) {
    return Map.of("user", session.address(), "csrf", session.csrf());
  }
}
