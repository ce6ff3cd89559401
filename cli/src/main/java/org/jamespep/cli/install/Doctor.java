package org.jamespep.cli.install;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;

/**
 * Looks for what would keep a James from filtering mail.
 *
 * @param java the JVM that runs James, if the operator has named it
 * @param admin the running server, if the operator has named it
 */
@Internal
public record Doctor(JamesFolder james, Optional<Path> java, Optional<WebAdmin> admin) {
  /** One group of checks. */
  interface Checks {
    void addTo(List<Finding> findings) throws IOException;
  }

  /** The gravest come first. */
  public List<Finding> findings() {
    List<Checks> all =
        new ArrayList<>(
            List.of(
                new JarChecks(james, admin.isPresent()),
                new JvmChecks(james, java),
                new MailetChecks(james),
                new HandlerChecks(james),
                new SettingChecks(james)));
    admin.ifPresent(server -> all.add(new ServerChecks(james, server)));
    List<Finding> findings = new ArrayList<>();
    for (Checks checks : all) {
      try {
        checks.addTo(findings);
      } catch (IOException e) {
        String[] parts = String.valueOf(e.getMessage()).split(": ", 2);
        findings.add(
            Finding.error(
                parts[0],
                parts.length > 1 ? parts[1] : "it cannot be read",
                "Mend that, and run pep doctor again."));
      }
    }
    return findings.stream().distinct().sorted(Comparator.comparing(Finding::level)).toList();
  }
}
