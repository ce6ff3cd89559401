package org.jamespep.james.smtp;

import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import org.jamespep.james.scenario.Scenario;

/** Shows the blacklist and the strikes to tests in other packages. */
public final class OffenderLists {
  private final Offenders offenders;

  public OffenderLists(Scenario pep) throws Exception {
    offenders =
        pep.setting("filters", "global")
            .server()
            .facility(Screening.class)
            .orElseThrow()
            .offenders();
  }

  public Set<String> banned() throws IOException {
    return offenders.blacklist().all().keySet();
  }

  public Set<String> struck() throws IOException {
    return offenders.strikes().all().keySet();
  }

  public void ban(String ip) throws IOException {
    offenders.ban(ip, Duration.ofHours(1));
  }

  public void strike(String ip) throws IOException {
    offenders.strike(ip, 1);
  }
}
