package org.jamespep.james.smtp;

import java.util.List;
import javax.inject.Inject;
import org.apache.james.protocols.api.Response;
import org.apache.james.protocols.api.handler.ConnectHandler;
import org.apache.james.protocols.smtp.SMTPResponse;
import org.apache.james.protocols.smtp.SMTPSession;
import org.jamespep.james.Installation;
import org.jamespep.james.Started;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns away a blacklisted client in place of the greeting. */
public final class BlacklistHook implements ConnectHandler<SMTPSession> {
  private static final Logger LOG = LoggerFactory.getLogger(BlacklistHook.class);

  private final Started<Screening> screening;

  @Inject
  BlacklistHook(Started<Screening> screening) {
    this.screening = screening;
  }

  /**
   * @deprecated James makes this class, with the other constructor.
   */
  @Deprecated
  public BlacklistHook(Installation installation) {
    this(new Started<>(installation, Screening.class));
  }

  @Override
  public Response onConnect(SMTPSession session) {
    String ip = session.getRemoteAddress().getAddress().getHostAddress();
    if (screening.get().filter(rules -> rules.isBlacklisted(ip)).isEmpty()) {
      return new Silence();
    }
    LOG.info("{} is turned away: it is blacklisted", ip);
    // A ban runs out, so a real mail server is told to come back with its other users' mail.
    var response = new SMTPResponse("421", "4.7.1 Your address is blacklisted, try again later");
    response.setEndSession(true);
    return response;
  }

  /** Leaves the greeting to James, whose statistics throw on a null response. */
  private record Silence() implements Response {
    @Override
    public String getRetCode() {
      return "220";
    }

    @Override
    public List<CharSequence> getLines() {
      return List.of();
    }

    @Override
    public boolean isEndSession() {
      return false;
    }
  }
}
