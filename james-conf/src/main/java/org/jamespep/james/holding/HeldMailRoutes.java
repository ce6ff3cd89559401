package org.jamespep.james.holding;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.inject.Inject;
import javax.mail.internet.AddressException;
import org.apache.james.webadmin.Routes;
import org.apache.james.webadmin.utils.JsonTransformer;
import org.apache.james.webadmin.utils.Responses;
import org.jamespep.james.Installation;
import org.jamespep.james.Started;
import org.jamespep.james.admin.Refusals;
import org.jamespep.james.server.PepServer;
import org.jamespep.matchers.site.Account;
import spark.Request;
import spark.Service;

/** WebAdmin routes that list and restore an account's held mail. */
public final class HeldMailRoutes implements Routes {
  private final Started<PepServer> pep;
  private final Started<Holding> holding;

  @Inject
  HeldMailRoutes(Started<PepServer> pep, Started<Holding> holding) {
    this.pep = pep;
    this.holding = holding;
  }

  /**
   * @deprecated James makes this class, with the other constructor.
   */
  @Deprecated
  public HeldMailRoutes(Installation installation) {
    this(new Started<>(installation, PepServer.class), new Started<>(installation, Holding.class));
  }

  @Override
  public String getBasePath() {
    return "/pep/held";
  }

  @Override
  public void define(Service service) {
    Refusals.explainStateFiles(service);
    service.get(
        getBasePath() + "/:account", (request, response) -> rows(request), new JsonTransformer());
    service.post(
        getBasePath() + "/:account/:id/restore",
        (request, response) -> {
          if (!holding().restore(account(request), request.params("id"), /* approve= */ false)) {
            throw Refusals.notFound("No such message is held");
          }
          return Responses.returnNoContent(response);
        });
  }

  private List<Map<String, String>> rows(Request request) throws IOException {
    return holding().list(account(request)).stream().map(HeldMailRoutes::row).toList();
  }

  private static Map<String, String> row(Holding.Held mail) {
    return new TreeMap<>(
        Map.of(
            "id", mail.id(),
            "time", mail.time().toString(),
            "sender", mail.sender(),
            "subject", mail.subject()));
  }

  private Account account(Request request) {
    try {
      return server().account(server().host().addressOf(request.params("account")).asString());
    } catch (AddressException e) {
      throw Refusals.invalid("Not a mail address");
    }
  }

  private Holding holding() {
    return holding.get().orElseThrow(Refusals::notRunning);
  }

  private PepServer server() {
    return pep.get().orElseThrow(Refusals::notRunning);
  }
}
