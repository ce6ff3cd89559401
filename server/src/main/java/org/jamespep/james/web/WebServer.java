package org.jamespep.james.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import javax.inject.Inject;
import org.jamespep.james.server.Chores;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The users' web server, on which other features mount handlers. Off unless it has a port. */
public final class WebServer implements Feature {
  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);

  private record Running(HttpServer http, Workers workers) {}

  private final WebSettings settings;
  private final Map<String, HttpHandler> handlers = new ConcurrentHashMap<>();
  private volatile @Nullable Running running;

  @Inject
  WebServer(WebSettings settings) {
    this.settings = settings;
  }

  public static Feature.Maker read(XmlParameters given, Path base) throws BadSyntax {
    return new FeatureModule<>(WebServer.class, WebSettings.read(given, base));
  }

  public boolean isOn() {
    return settings.address().isPresent();
  }

  /**
   * Gives a handler the paths that start with the prefix, unless a longer prefix fits. It may be
   * called before or after the start. The exchange is closed when the handler returns.
   */
  public void mount(String prefix, HttpHandler handler) {
    if (handlers.putIfAbsent(prefix, handler) != null) {
      throw new IllegalStateException(prefix + " is already mounted");
    }
  }

  /** What links start with; it has no slash at its end. Only for a server that is on. */
  public String url() {
    return settings.url().orElseGet(this::localUrl);
  }

  /** The port that it listens on, which the system picks at the start if the setting is 0. */
  public int port() {
    Running now = running;
    return (now == null ? settings.address().orElseThrow() : now.http().getAddress()).getPort();
  }

  private String localUrl() {
    var host = settings.address().orElseThrow().getAddress();
    String name =
        host instanceof Inet6Address ? "[" + host.getHostAddress() + "]" : host.getHostAddress();
    return (settings.tls().isPresent() ? "https://" : "http://") + name + ":" + port();
  }

  @Override
  public void start(Chores chores) throws IOException {
    if (isOn()) {
      HttpServer http = listen(settings.address().orElseThrow());
      Workers workers = new Workers(settings.threads(), settings.requestTime());
      http.setExecutor(workers);
      http.createContext("/", exchange -> route(exchange, workers));
      http.start();
      running = new Running(http, workers);
      LOG.info("PEP's web server listens on {}", localUrl());
    }
  }

  private HttpServer listen(InetSocketAddress address) throws IOException {
    try {
      if (settings.tls().isEmpty()) {
        return HttpServer.create(address, 0);
      }
      HttpsServer https = HttpsServer.create(address, 0);
      https.setHttpsConfigurator(new HttpsConfigurator(settings.tls().get()));
      return https;
    } catch (IOException e) {
      throw new IOException("<webPort>: cannot listen on " + address + ": " + e.getMessage(), e);
    }
  }

  private void route(HttpExchange exchange, Workers workers) throws IOException {
    String path = Objects.requireNonNullElse(exchange.getRequestURI().getRawPath(), "");
    Optional<Map.Entry<String, HttpHandler>> mounted =
        handlers.entrySet().stream()
            .filter(entry -> path.startsWith(entry.getKey()))
            .max(Comparator.comparingInt(entry -> entry.getKey().length()));
    var asked = exchange.getRequestHeaders();
    // A request with a body is still being read, so its shorter time runs on.
    if (!asked.containsKey("Content-Length") && !asked.containsKey("Transfer-Encoding")) {
      workers.allow(settings.responseTime());
    }
    exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
    exchange.getResponseHeaders().set("Referrer-Policy", "no-referrer");
    exchange.getResponseHeaders().set("Cache-Control", "no-store");
    try (exchange) {
      if (mounted.isEmpty()) {
        answer(exchange, 404, "There is nothing here.");
        return;
      }
      try {
        mounted.get().getValue().handle(exchange);
      } catch (IOException | RuntimeException e) {
        if (exchange.getResponseCode() >= 0) {
          throw e;
        }
        // The rest of the path may be a secret.
        LOG.error("a request below {} failed", mounted.get().getKey(), e);
        answer(exchange, 500, "The server has a fault. Try again later.");
      }
    }
  }

  /** Answers with one line of plain text. */
  public static void answer(HttpExchange exchange, int status, String text) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=UTF-8");
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(status, -1);
    } else {
      byte[] body = (text + "\n").getBytes(UTF_8);
      exchange.sendResponseHeaders(status, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  @Override
  public void stop() {
    Running now = running;
    running = null;
    if (now != null) {
      now.http().stop(0);
      now.workers().close();
    }
  }
}
