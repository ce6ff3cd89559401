package org.jamespep.cli.install;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jamespep.james.resume.ResumeQueue;

/** Whether the running server has the PEP that its folder describes. */
record ServerChecks(JamesFolder james, WebAdmin admin) implements Doctor.Checks {
  private static final String RESTART = "Restart James, and look in its log if that does not help.";

  @Override
  public void addTo(List<Finding> findings) throws IOException {
    Optional<JsonNode> status = admin.find("/pep/status");
    Optional<JsonNode> queue = admin.find("/mailQueues/" + ResumeQueue.NAME);
    Optional<JsonNode> health = admin.find("/healthcheck/checks/PEP");
    String place = admin.toString();
    boolean running =
        status
            .map(json -> json.path("running").asBoolean())
            .or(() -> health.map(json -> !json.path("status").asText().equals("unhealthy")))
            .orElse(queue.isPresent());
    if (!running) {
      findings.add(Finding.error(place, "PEP is not running in this James", RESTART));
      return;
    }
    if (status.filter(json -> !json.path("storeIsReachable").asBoolean()).isPresent()
        || health.filter(json -> json.path("status").asText().equals("degraded")).isPresent()) {
      findings.add(
          Finding.error(
              place,
              "PEP cannot reach its database or its accounts folder, so mail waits",
              "James's log has the reason."));
    }
    queue
        .map(json -> json.path("size").asLong())
        .filter(size -> size > 0)
        .ifPresent(
            size ->
                findings.add(
                    Finding.note(
                        place,
                        "the queue " + ResumeQueue.NAME + " is not empty: its size is " + size,
                        "Let it empty before you uninstall PEP.")));
    if (status.isPresent()) {
      checkUpToDate(status.get(), findings);
      if (status.get().path("storeIsReachable").asBoolean()) {
        checkOrphans(findings);
      }
    } else if (james
        .properties(JamesFolder.WEBADMIN)
        .values(Entries.ROUTES_KEY)
        .contains(Entries.ROUTES)) {
      findings.add(Finding.warning(place, "this James has not loaded PepRoutes", RESTART));
    }
  }

  private void checkUpToDate(JsonNode status, List<Finding> findings) throws IOException {
    Instant since = Instant.parse(status.path("since").asText());
    List<Path> files =
        new ArrayList<>(JamesFolder.FILES.stream().map(james::path).filter(Files::exists).toList());
    james.pepJars().forEach(jar -> files.add(jar.path()));
    for (Path file : files) {
      if (Files.getLastModifiedTime(file).toInstant().isAfter(since)) {
        findings.add(
            Finding.warning(
                james.show(file),
                "it has changed since James started with PEP " + status.path("version").asText(),
                "Restart James."));
      }
    }
  }

  private void checkOrphans(List<Finding> findings) throws IOException {
    int orphans = admin.send("GET", "/pep/accounts?state=orphaned").size();
    if (orphans > 0) {
      findings.add(
          Finding.warning(
              admin.toString(),
              (orphans == 1 ? "an account has" : orphans + " accounts have")
                  + " no user, and would pass to the next of that name",
              "pep accounts orphans lists them, and pep accounts delete sets one aside."));
    }
  }
}
