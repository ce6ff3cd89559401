package org.jamespep.compiler.smtp;

import java.util.ArrayList;
import java.util.List;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.smtp.MessageTimeline;
import org.jamespep.matchers.smtp.Moment;
import org.jamespep.matchers.smtp.SmtpEnvelope;
import org.jamespep.matchers.smtp.SmtpScope;
import org.jamespep.matchers.smtp.SmtpVariables;
import org.jamespep.matchers.text.Excerpt;

/** The lines that the three logging variables ask for. Each counts from when it is set. */
final class SmtpDebugLog {
  private static final int RULES = 1;
  private static final int HEADERS = 3;
  private static final int BODY = 5;
  private static final int MOST_LINES = 2000;
  private static final int LONGEST_LINE = 1000;

  private final SmtpScope scope;
  private final List<String> lines = new ArrayList<>();
  private boolean envelopeLogged;

  SmtpDebugLog(SmtpScope scope) {
    this.scope = scope;
  }

  boolean wants(Moment moment) {
    return switch (moment) {
      case HEADER -> server() >= HEADERS || mail() > 0;
      case PART_HEADER -> mime() >= HEADERS;
      case END_OF_PART_HEADERS -> mime() > 0;
      case LINK -> mail() >= HEADERS;
      case BODY -> server() >= BODY || mail() >= BODY;
      case START, END_OF_HEADERS, END -> false;
    };
  }

  void fired(SmtpRule rule) {
    if (server() >= RULES) {
      if (!envelopeLogged) {
        envelopeLogged = true;
        SmtpEnvelope envelope = scope.envelope();
        add(
            "envelope: from <"
                + envelope.sender()
                + "> to "
                + envelope.recipients()
                + ", client "
                + envelope.clientIp()
                + ", HELO "
                + envelope.helo());
      }
      add("rule " + rule.place() + ": " + rule.source());
    }
  }

  void passed(Moment moment) {
    if (!wants(moment)) {
      return;
    }
    MessageTimeline now = scope.timeline();
    switch (moment) {
      case HEADER -> header(now.header().orElseThrow());
      case PART_HEADER -> add("part header: " + now.header().orElseThrow());
      case END_OF_PART_HEADERS ->
          now.part()
              .ifPresent(
                  part ->
                      add(
                          "part: "
                              + part.mimeType()
                              + ", "
                              + (part.end() - part.bodyStart())
                              + " bytes"
                              + part.filename().map(name -> ", " + name).orElse("")));
      case LINK -> add("link: " + now.text());
      default -> now.text().value().lines().limit(MOST_LINES).forEach(line -> add("body: " + line));
    }
  }

  private void header(Header header) {
    if (server() >= HEADERS) {
      add("header: " + header);
    }
    if (mail() > 0 && !header.text().equals(header.raw())) {
      add("decoded: " + header.name() + ": " + header.text());
    }
  }

  private void add(String line) {
    if (lines.size() <= MOST_LINES) {
      lines.add(
          lines.size() < MOST_LINES ? Excerpt.of(line, LONGEST_LINE) : "the rest is left out");
    }
  }

  private long server() {
    return scope.variables().number(SmtpVariables.SERVER_LOGGING);
  }

  private long mail() {
    return scope.variables().number(SmtpVariables.MAIL_LOGGING);
  }

  private long mime() {
    return scope.variables().number(SmtpVariables.MIME_LOGGING);
  }

  List<String> lines() {
    return List.copyOf(lines);
  }
}
