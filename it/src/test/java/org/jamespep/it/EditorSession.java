package org.jamespep.it;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Map;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.WebAddress;

/** A browser's talk with the editor's API. */
final class EditorSession {
  private final ObjectMapper json = new ObjectMapper();
  private final HttpClient client = HttpClient.newHttpClient();
  private final Map<String, String> headers = new HashMap<>(Map.of("X-CSRF-Token", "none"));
  private final String site;

  EditorSession(Sandbox james) throws IOException {
    this(WebAddress.of(james).orElseThrow());
  }

  EditorSession(String site) {
    this.site = site;
  }

  HttpResponse<String> logIn(String user, String password) throws Exception {
    var login = send("POST", "login", Map.of("user", user, "password", password));
    if (login.statusCode() == 200) {
      headers.put(
          "Cookie", login.headers().firstValue("Set-Cookie").orElseThrow().split(";", -1)[0]);
      headers.put("X-CSRF-Token", json.readTree(login.body()).get("csrf").asText());
    }
    return login;
  }

  /** Returns the status. */
  int saveRules(String text) throws Exception {
    String version =
        json.readTree(send("GET", "file?name=mailrule", Map.of()).body())
            .path("version")
            .asText("");
    return send("PUT", "file?name=mailrule", Map.of("text", text, "version", version)).statusCode();
  }

  HttpResponse<String> send(String method, String route, Map<String, ?> body) throws Exception {
    var request =
        HttpRequest.newBuilder(URI.create(site + "/editor/api/" + route))
            .method(method, HttpRequest.BodyPublishers.ofString(json.writeValueAsString(body)));
    headers.forEach(request::header);
    return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }
}
