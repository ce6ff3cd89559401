package org.jamespep.matchers.scope;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.net.IpAddress;
import org.jamespep.matchers.net.NetworkSet;

/** Reads the machines that a message passed through from its Received headers. */
public final class Hops {
  /** What the client said of itself, which proves nothing. */
  private static final Pattern CLAIM =
      Pattern.compile("(?i)(?:\\((?:helo|ehlo)\\s|(?<=[\\s(])(?:helo|ident)=)[^\\s)]*+");

  /** Ends early at Postfix's notes on a certificate or a login, whose names the client chose. */
  private static final Pattern FROM_CLAUSE =
      Pattern.compile(
          "(?is)from\\s++(\\S++.*?)(?:\\sby\\s|;|\\((?:client cn|authenticated sender:)\\s|$)");

  /** An IPv4 address with its port, or else whatever may be an address. */
  private static final Pattern CANDIDATE =
      Pattern.compile(
          "(?i)(?<![\\w.:-])(?:IPv6:)?+([0-9.]{7,15}+(?=:\\d)|[0-9a-f:.]{3,45}+)(?![\\w@-])");

  private static final Pattern HELO =
      Pattern.compile("(?i)(?:\\((?:helo|ehlo)\\s++|[\\s(]helo=)([^\\s)]++)");

  private static final Pattern PROTOCOL =
      Pattern.compile("(?i)\\swith\\s++(?:e|utf8)?[sl]mtps?(a?)\\b");

  private Hops() {}

  /** Falls back on the client when every hop is trusted. An unknown client counts as trusted. */
  static String firstUntrusted(String client, MessageView message, NetworkSet trusted)
      throws CannotTell {
    if (client.isEmpty() || trusted.contains(client)) {
      for (Header received : message.headers("received")) {
        Optional<String> hop = clientIn(received.raw().value());
        if (hop.isPresent() && !trusted.contains(hop.get())) {
          return hop.get();
        }
      }
    }
    return IpAddress.parse(client).map(IpAddress::toString).orElse(client);
  }

  /** The address that a Received header says the message came from. */
  public static Optional<String> clientIn(String received) {
    Matcher clause = FROM_CLAUSE.matcher(CLAIM.matcher(received).replaceAll(" "));
    if (!clause.lookingAt()) {
      return Optional.empty();
    }
    // Servers write the name that the client gave first, and the address that they saw last.
    return CANDIDATE
        .matcher(clause.group(1))
        .results()
        .flatMap(candidate -> IpAddress.parse(candidate.group(1)).stream())
        .reduce((earlier, later) -> later)
        .map(IpAddress::toString);
  }

  /** The name that the client gave, which most servers write first. Empty if there is none. */
  @Internal
  public static String heloIn(String received) {
    Matcher clause = FROM_CLAUSE.matcher(received);
    if (!clause.lookingAt()) {
      return "";
    }
    Matcher named = HELO.matcher(clause.group(1));
    return named.find() ? named.group(1) : clause.group(1).split("\\s", 2)[0];
  }

  /** Whether the client had logged in (RFC 3848). It can add such words, but take none away. */
  @Internal
  public static boolean showsLogin(String received) {
    List<String> marks = PROTOCOL.matcher(received).results().map(each -> each.group(1)).toList();
    return !marks.isEmpty() && !marks.contains("");
  }
}
