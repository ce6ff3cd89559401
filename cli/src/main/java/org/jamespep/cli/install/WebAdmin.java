package org.jamespep.cli.install;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;

/** A running James's WebAdmin. */
@Internal
public final class WebAdmin {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final String url;
  private final List<String> headers;
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(10))
          .build();

  /** Each header is a line such as {@code Authorization: Bearer TOKEN}. */
  public WebAdmin(String address, List<String> headers) {
    this.url = (address.contains("://") ? address : "http://" + address).replaceFirst("/+$", "");
    this.headers = List.copyOf(headers);
  }

  /** Text as one level of a path. */
  public static String level(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  /** Throws with the server's reason unless it succeeds. */
  public JsonNode send(String method, String path) throws IOException {
    return send(method, path, PATIENCE);
  }

  /** For a request that may take long. */
  public JsonNode send(String method, String path, Duration patience) throws IOException {
    HttpResponse<String> response = exchange(method, path, patience);
    if (response.statusCode() >= 300) {
      String reason = json(response).path("message").asText("it answers " + response.statusCode());
      boolean noRoute = response.statusCode() == 404 && reason.contains("can not be found");
      throw new IOException(url + ": " + (noRoute ? "PepRoutes is not installed there" : reason));
    }
    return json(response);
  }

  /** Empty if there is nothing at that path. A health check has an answer even when it fails. */
  Optional<JsonNode> find(String path) throws IOException {
    HttpResponse<String> response = exchange("GET", path, PATIENCE);
    return response.statusCode() == 404 ? Optional.empty() : Optional.of(json(response));
  }

  private HttpResponse<String> exchange(String method, String path, Duration patience)
      throws IOException {
    HttpResponse<String> response;
    try {
      HttpRequest.Builder request =
          HttpRequest.newBuilder(URI.create(url + path))
              .timeout(patience)
              .method(method, HttpRequest.BodyPublishers.noBody());
      for (String header : headers) {
        String[] sides = header.split(":", 2);
        request.header(sides[0].strip(), sides.length > 1 ? sides[1].strip() : "");
      }
      response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    } catch (IllegalArgumentException e) {
      throw new IOException(
          url + ": not an address such as http://127.0.0.1:8000, or a header is malformed", e);
    } catch (IOException e) {
      throw new IOException(
          url + ": no WebAdmin answers there (" + e.getClass().getSimpleName() + ")", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
    if (response.statusCode() == 401 || response.statusCode() == 403) {
      throw new IOException(url + ": it wants a login, which --header gives");
    }
    return response;
  }

  private JsonNode json(HttpResponse<String> response) throws IOException {
    try {
      return new ObjectMapper().readTree(response.body());
    } catch (JsonProcessingException e) {
      throw new IOException(
          url + ": it answers " + response.statusCode() + ", and not as WebAdmin does", e);
    }
  }

  @Override
  public String toString() {
    return url;
  }
}
