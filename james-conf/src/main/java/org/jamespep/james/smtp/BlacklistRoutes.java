package org.jamespep.james.smtp;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import javax.inject.Inject;
import org.apache.james.webadmin.Routes;
import org.apache.james.webadmin.utils.JsonTransformer;
import org.apache.james.webadmin.utils.Responses;
import org.jamespep.james.Installation;
import org.jamespep.james.Started;
import org.jamespep.james.admin.Refusals;
import spark.Service;

/** WebAdmin routes that list and clear the blacklist and the strikes. */
public final class BlacklistRoutes implements Routes {
  private final Started<Screening> screening;

  @Inject
  BlacklistRoutes(Started<Screening> screening) {
    this.screening = screening;
  }

  /**
   * @deprecated James makes this class, with the other constructor.
   */
  @Deprecated
  public BlacklistRoutes(Installation installation) {
    this(new Started<>(installation, Screening.class));
  }

  @Override
  public String getBasePath() {
    return "/pep/smtp";
  }

  @Override
  public void define(Service service) {
    Refusals.explainStateFiles(service);
    define(service, getBasePath() + "/blacklist", Offenders::blacklist);
    define(service, getBasePath() + "/strikes", Offenders::strikes);
  }

  private void define(Service service, String path, Function<Offenders, AddressTimes> table) {
    service.get(path, (request, response) -> rows(table.apply(offenders())), new JsonTransformer());
    service.delete(
        path,
        (request, response) -> {
          table.apply(offenders()).change(Map::clear);
          return Responses.returnNoContent(response);
        });
    service.delete(
        path + "/:ip",
        (request, response) -> {
          String ip =
              Offenders.key(request.params("ip"))
                  .orElseThrow(() -> Refusals.invalid("Not an IP address"));
          table.apply(offenders()).change(all -> all.remove(ip));
          return Responses.returnNoContent(response);
        });
  }

  private static List<Map<String, Object>> rows(AddressTimes table) throws IOException {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (var row : table.all().entrySet()) {
      String until = Collections.max(row.getValue()).toString();
      rows.add(
          new TreeMap<>(
              Map.of("ip", row.getKey(), "count", row.getValue().size(), "until", until)));
    }
    return rows;
  }

  private Offenders offenders() {
    return screening.get().orElseThrow(Refusals::notRunning).offenders();
  }
}
