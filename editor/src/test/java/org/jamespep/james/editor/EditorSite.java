package org.jamespep.james.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jamespep.editor.Editor;
import org.jamespep.editor.PostOffice;
import org.jamespep.editor.SentFolders;
import org.jamespep.james.activity.Activity;
import org.jamespep.james.holding.Holding;
import org.jamespep.james.inbox.StoredInbox;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.james.server.DiskStore;
import org.jamespep.james.server.PepServer;
import org.jamespep.james.server.Settings;
import org.jamespep.matchers.net.Network;
import org.jamespep.matchers.net.NetworkSet;
import org.jamespep.matchers.site.Account;

/** The editor on loopback, over a scenario's files, with one browser. Its clock can be moved. */
final class EditorSite implements PostOffice, AutoCloseable {
  static final String PASSWORD = "open sesame";
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  record Answer(int status, HttpResponse<String> response) {
    JsonNode json() throws IOException {
      return JSON.readTree(response.body());
    }

    String at(String pointer) throws IOException {
      return json().at(pointer).asText();
    }

    String header(String name) {
      return response.headers().firstValue(name).orElse("");
    }
  }

  final Map<String, String> headers = new HashMap<>(Map.of("X-CSRF-Token", "none"));
  final List<String> inbox = new ArrayList<>();
  final AtomicInteger passwordChecks = new AtomicInteger();
  volatile String rightPassword = PASSWORD;
  private final HttpServer http;
  private volatile Instant now = Instant.parse("2024-03-06T12:30:00Z");

  EditorSite(Scenario scenario, boolean https) throws Exception {
    this(scenario, https, true);
  }

  EditorSite(Scenario scenario, boolean https, boolean withInbox) throws Exception {
    PepServer plain = scenario.server();
    Settings settings = plain.settings();
    PepServer server =
        new PepServer(
            settings,
            plain.host(),
            new DiskStore(settings.accounts(), settings.stateFolder()),
            plain.globalFiles(),
            new MovingClock());
    var history =
        new KeptHistory(
            plain.injector().getInstance(Activity.class),
            plain.injector().getInstance(Holding.class));
    http = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    NetworkSet proxies = NetworkSet.of(List.of(Network.parse("127.0.0.1")));
    var editor =
        withInbox
            ? new Editor(
                server, this, history, proxies, https, StoredInbox.of(server), SentFolders.NONE)
            : new Editor(server, this, history, proxies, https);
    http.createContext(
        "/",
        exchange -> {
          try (exchange) {
            editor.handle(exchange);
          }
        });
    http.start();
  }

  void pass(Duration time) {
    Instant later = now.plus(time);
    now = later;
  }

  Answer enter(String user, String password) throws Exception {
    Answer answer = api("POST", "login", Map.of("user", user, "password", password));
    if (answer.status() == 200) {
      headers.put("Cookie", answer.header("Set-Cookie").split(";", -1)[0]);
      headers.put("X-CSRF-Token", answer.at("/csrf"));
    }
    return answer;
  }

  Answer get(String route) throws Exception {
    return send("GET", "/editor/api/" + route, "");
  }

  Answer api(String method, String route, Object body) throws Exception {
    return send(method, "/editor/api/" + route, JSON.writeValueAsString(body));
  }

  Answer save(String name, String text) throws Exception {
    return api(
        "PUT",
        "file?name=" + name,
        Map.of("text", text, "version", get("file?name=" + name).at("/version")));
  }

  Answer send(String method, String path, String body) throws Exception {
    var request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + http.getAddress().getPort() + path))
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    headers.forEach(request::header);
    HttpResponse<String> response =
        CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
    return new Answer(response.statusCode(), response);
  }

  @Override
  public Optional<String> logIn(String user, String password) {
    passwordChecks.incrementAndGet();
    return password.equals(rightPassword) ? Optional.of(user) : Optional.empty();
  }

  @Override
  public void readLatest(Account account, int count, PostOffice.Reader reader) throws IOException {
    for (String message : inbox.stream().limit(count).toList()) {
      reader.read(message.getBytes(UTF_8));
    }
  }

  @Override
  public void close() {
    http.stop(0);
  }

  private final class MovingClock extends Clock {
    @Override
    public ZoneId getZone() {
      return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
      return this;
    }

    @Override
    public Instant instant() {
      return now;
    }
  }
}
