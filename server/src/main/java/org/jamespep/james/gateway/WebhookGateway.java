package org.jamespep.james.gateway;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.dispatch.Destination;
import org.jamespep.matchers.BadSyntax;

/** Posts a page as JSON. Only a 2xx answer counts, and no redirect is followed. */
record WebhookGateway(URI url, Optional<String> authorization, Duration timeout)
    implements Gateway {

  /** Writes only ASCII, so that a gateway that assumes another charset still reads the text. */
  private static final ObjectMapper JSON =
      JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  /** The client is made on first use, since it starts a thread. */
  private static final class Shared {
    static final HttpClient CLIENT =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .build();
  }

  static WebhookGateway parse(String text, Optional<String> authorization, Duration timeout)
      throws BadSyntax {
    try {
      URI url = HttpRequest.newBuilder(URI.create(text)).build().uri();
      return new WebhookGateway(url, authorization, timeout);
    } catch (IllegalArgumentException e) {
      throw new BadSyntax("expected an http or https URL");
    }
  }

  static String authorization(String text) throws BadSyntax {
    if (!text.matches("[ -~]+")) {
      throw new BadSyntax("expected one line of ASCII");
    }
    return text;
  }

  @Override
  public void send(Job job, Server server) throws IOException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(url)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofByteArray(json(job)));
    authorization.ifPresent(value -> request.header("Authorization", value));
    // The request's own time-out would not cover an answer whose body never ends.
    Future<HttpResponse<Void>> answer =
        Shared.CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.discarding());
    try {
      int status = answer.get(timeout.toMillis(), TimeUnit.MILLISECONDS).statusCode();
      if (status / 100 != 2) {
        throw new IOException("the gateway answered: HTTP " + status);
      }
    } catch (TimeoutException e) {
      throw new IOException("the gateway did not answer in time", e);
    } catch (ExecutionException e) {
      throw new IOException("the gateway could not be reached", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the server is stopping");
    } finally {
      answer.cancel(true);
    }
  }

  private static byte[] json(Job job) throws IOException {
    Destination to = job.dispatch().to();
    return JSON.writeValueAsBytes(
        JSON.createObjectNode()
            .put("id", job.id())
            .put("account", job.origin().account())
            .put("carrier", to.key())
            .put("number", to.number())
            .put("text", job.dispatch().text()));
  }
}
