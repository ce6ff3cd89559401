package org.jamespep.james.downloads;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.Base64;
import java.util.Optional;
import java.util.Set;
import org.jamespep.james.web.WebServer;
import org.jamespep.mailets.store.AccountFiles;

/** Serves a stored part as a download, and never as a page: its content is a stranger's. */
record DownloadHandler(Downloads downloads) implements HttpHandler {
  private static final String BASIC = "Basic ";
  private static final String GONE = "There is no such download, or it has expired.";

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Security-Policy", "sandbox; default-src 'none'");
    if (!Set.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
      headers.set("Allow", "GET, HEAD");
      WebServer.answer(exchange, 405, "A download can only be fetched.");
      return;
    }
    if (!downloads.storeIsReachable()) {
      WebServer.answer(exchange, 503, "Downloads cannot be reached just now. Try again later.");
      return;
    }
    Optional<Download> download =
        downloads.find(exchange.getRequestURI().getRawPath().substring(Downloads.PATH.length()));
    if (download.isEmpty()) {
      WebServer.answer(exchange, 404, GONE);
    } else if (download.get().passwordHash().isEmpty() || admit(exchange, download.get())) {
      send(exchange, download.get());
    }
  }

  /** Answers the request itself unless the password is right. */
  private boolean admit(HttpExchange exchange, Download download) throws IOException {
    Headers headers = exchange.getResponseHeaders();
    Optional<String> password = password(exchange);
    if (password.isPresent()) {
      if (!downloads.takeTry(download)) {
        headers.set("Retry-After", Long.toString(Downloads.TRY_PERIOD.toSeconds()));
        WebServer.answer(exchange, 429, "Too many wrong passwords. Try again later.");
        return false;
      }
      if (PasswordHash.matches(download.passwordHash(), password.get())) {
        downloads.forgetTries(download);
        return true;
      }
    }
    // A realm for each, or a browser would spend this one's tries on another's password.
    String realm = download.file().substring(download.file().length() - 8);
    headers.set("WWW-Authenticate", "Basic realm=\"Download " + realm + "\", charset=\"UTF-8\"");
    WebServer.answer(exchange, 401, "This download needs its password, with any user name.");
    return false;
  }

  private static Optional<String> password(HttpExchange exchange) {
    String given = exchange.getRequestHeaders().getFirst("Authorization");
    if (given == null || !given.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
      return Optional.empty();
    }
    try {
      byte[] decoded = Base64.getDecoder().decode(given.substring(BASIC.length()).strip());
      String pair = new String(decoded, UTF_8);
      return Optional.of(pair.substring(pair.indexOf(':') + 1)).filter(text -> !text.isEmpty());
    } catch (IllegalArgumentException notBase64) {
      return Optional.empty();
    }
  }

  private void send(HttpExchange exchange, Download download) throws IOException {
    AccountFiles files = downloads.filesOf(download);
    try (InputStream in = files.open(download.file())) {
      long size = files.size(download.file());
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", "application/octet-stream");
      headers.set("Content-Disposition", DownloadName.disposition(download.filename()));
      if (size == 0 || exchange.getRequestMethod().equals("HEAD")) {
        exchange.sendResponseHeaders(200, -1);
      } else {
        exchange.sendResponseHeaders(200, size);
        in.transferTo(exchange.getResponseBody());
      }
    } catch (NoSuchFileException e) {
      WebServer.answer(exchange, 404, GONE);
    }
  }
}
