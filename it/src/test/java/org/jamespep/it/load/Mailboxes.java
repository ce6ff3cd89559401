package org.jamespep.it.load;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.jamespep.cli.sandbox.Sandbox;

/** Counts and empties a sandbox's mailboxes through WebAdmin, without fetching the mail. */
final class Mailboxes {
  private final HttpClient client =
      HttpClient.newBuilder()
          .proxy(HttpClient.Builder.NO_PROXY)
          .version(HttpClient.Version.HTTP_1_1)
          .build();
  private final int port;

  Mailboxes(Sandbox sandbox) {
    port = sandbox.ports().admin();
  }

  void create(String user, String folder) throws IOException, InterruptedException {
    ask("PUT", user, folder);
  }

  long count(String user, String folder) throws IOException, InterruptedException {
    return Long.parseLong(ask("GET", user, folder + "/messageCount").strip());
  }

  /** Throws unless the folder holds just so many messages, and then empties it. */
  void collect(String user, String folder, long expected) throws IOException, InterruptedException {
    long found = count(user, folder);
    if (found != expected) {
      throw new IllegalStateException(
          "%s of %s holds %d messages, not %d".formatted(folder, user, found, expected));
    }
    ask("DELETE", user, folder);
    create(user, folder);
  }

  private String ask(String method, String user, String path)
      throws IOException, InterruptedException {
    URI uri = URI.create("http://127.0.0.1:" + port + "/users/" + user + "/mailboxes/" + path);
    HttpResponse<String> answer =
        client.send(
            HttpRequest.newBuilder(uri)
                .method(method, HttpRequest.BodyPublishers.noBody())
                .timeout(Duration.ofSeconds(30))
                .build(),
            HttpResponse.BodyHandlers.ofString());
    if (answer.statusCode() >= 300) {
      throw new IOException(method + " " + uri + ": " + answer.statusCode() + " " + answer.body());
    }
    return answer.body();
  }
}
