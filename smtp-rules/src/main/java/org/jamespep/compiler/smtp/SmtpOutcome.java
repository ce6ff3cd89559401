package org.jamespep.compiler.smtp;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jamespep.mailets.delivery.Remark;
import org.jamespep.mailets.smtp.SmtpDecision;
import org.jamespep.matchers.message.Header;

/**
 * What the SMTP rules decided about a message. None of it has been carried out.
 *
 * @param reply 250 unless the message is refused
 * @param replyText one line of printable ASCII; empty unless the message is refused
 * @param discarded whether to accept the message and drop it
 * @param added each as {@code Name: value}, on one line and not yet encoded
 * @param removed the view's own top-level headers that are to go
 * @param bcc addresses or bare user names, not yet known to be local
 * @param variables by lower-case name without the $; each a {@code Long} or a {@code String}
 * @param warnings about rules that ran as written, such as with a missing list; already logged
 * @param debugLog what the logging variables asked for
 * @param steps empty unless traced
 */
public record SmtpOutcome(
    int reply,
    String replyText,
    boolean discarded,
    boolean junk,
    List<String> added,
    List<Header> removed,
    List<BlockedPart> blockedParts,
    List<String> bcc,
    Optional<Duration> blacklist,
    int strikes,
    Map<String, Object> variables,
    List<Remark> problems,
    List<Remark> warnings,
    List<String> debugLog,
    List<TraceStep> steps) {
  static SmtpOutcome unchanged(Remark why) {
    return new SmtpOutcome(
        SmtpDecision.ACCEPTED,
        "",
        false,
        false,
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        Optional.empty(),
        0,
        Map.of(),
        List.of(why),
        List.of(),
        List.of(),
        List.of());
  }
}
