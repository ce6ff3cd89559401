package org.jamespep.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Who is logged in. It is in memory only, so a restart logs everybody out. */
final class Sessions {
  private static final Duration IDLE = Duration.ofHours(1);
  private static final Duration LIFETIME = Duration.ofHours(12);
  private static final int MOST = 10_000;
  private static final int MOST_PER_USER = 10;

  /** The id is a hash of the cookie. */
  record Session(
      String id,
      String csrf,
      String address,
      SealedPassword password,
      Instant opened,
      Instant used) {
    boolean accepts(String token) {
      return MessageDigest.isEqual(csrf.getBytes(UTF_8), token.getBytes(UTF_8));
    }

    private boolean isOver(Instant now) {
      return now.isAfter(used.plus(IDLE)) || now.isAfter(opened.plus(LIFETIME));
    }
  }

  private final SecureRandom random = new SecureRandom();
  private final Clock clock;

  /** The one that has been unused for longest comes first. */
  private final Map<String, Session> open = new LinkedHashMap<>();

  Sessions(Clock clock) {
    this.clock = clock;
  }

  synchronized Session open(String cookie, String address, SealedPassword password) {
    Instant now = clock.instant();
    open.values().removeIf(session -> session.isOver(now));
    List<Session> own =
        open.values().stream().filter(session -> session.address().equals(address)).toList();
    if (own.size() >= MOST_PER_USER) {
      close(own.get(0).id());
    } else if (open.size() >= MOST) {
      close(open.keySet().iterator().next());
    }
    Session session = new Session(idOf(cookie), token(), address, password, now, now);
    open.put(session.id(), session);
    return session;
  }

  /** Finding a session counts as using it. */
  synchronized Optional<Session> find(String id) {
    Instant now = clock.instant();
    Session found = open.remove(id);
    if (found == null || found.isOver(now)) {
      return Optional.empty();
    }
    open.put(
        id, new Session(id, found.csrf(), found.address(), found.password(), found.opened(), now));
    return Optional.of(found);
  }

  synchronized void close(String id) {
    open.remove(id);
  }

  static String idOf(String cookie) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(cookie.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  String token() {
    byte[] bytes = new byte[32];
    random.nextBytes(bytes);
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }
}
