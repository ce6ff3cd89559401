package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jamespep.cli.sandbox.Build;
import org.jamespep.cli.sandbox.Sandbox;

/** A sandbox's WebAdmin, as an operator uses it. */
record Admin(Sandbox james) {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  String url() {
    return "http://127.0.0.1:" + james.ports().admin();
  }

  HttpResponse<String> send(String method, String path, String body)
      throws IOException, InterruptedException {
    return CLIENT.send(
        HttpRequest.newBuilder(URI.create(url() + path))
            .header("Content-Type", "text/plain")
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }

  HttpResponse<String> send(String method, String path) throws IOException, InterruptedException {
    return send(method, path, "");
  }

  /** The request must succeed. If it starts a task, that must too. */
  JsonNode ok(String method, String path, String body) throws IOException, InterruptedException {
    HttpResponse<String> response = send(method, path, body);
    assertThat(response.statusCode())
        .as("%s %s: %s", method, path, response.body())
        .isLessThan(300);
    JsonNode json = new ObjectMapper().readTree(response.body());
    if (json.has("taskId") && !method.equals("GET")) {
      JsonNode task = ok("GET", "/tasks/" + json.get("taskId").asText() + "/await");
      assertThat(task.get("status").asText()).as("%s", task).isEqualTo("completed");
    }
    return json;
  }

  JsonNode ok(String method, String path) throws IOException, InterruptedException {
    return ok(method, path, "");
  }

  /** Has James itself send the user's mail elsewhere, and keep a copy. */
  void forwardWithCopy(User user) throws IOException, InterruptedException {
    for (String target : List.of(user.address(), user.elsewhere())) {
      ok("PUT", "/address/forwards/" + user.address() + "/targets/" + target);
    }
  }

  void sieve(User user, String script) throws IOException, InterruptedException {
    ok("PUT", "/sieve/" + user.address() + "/scripts/own?activate=true", script);
  }

  /** Runs the real {@code pep} command against this server. */
  String pep(int status, String... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                Sandbox.QUICK_START,
                "-cp",
                Build.root().resolve("cli/target/pep-cli.jar")
                    + File.pathSeparator
                    + Build.dependencies("cli"),
                "org.jamespep.cli.Pep"));
    command.addAll(List.of(arguments));
    command.addAll(List.of("--admin", url()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(status);
    return output;
  }
}
