package org.jamespep.compiler.importing.procmail;

import java.util.List;
import java.util.stream.Stream;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.syntax.TestName;

/** The mail that {@code ^FROM_MAILER} and {@code ^FROM_DAEMON} stand for. */
final class Robots {
  static final String NULL_SENDER = "mailer-daemon";

  private static final String SENDERS =
      "raw:from,raw:sender,raw:resent-from,raw:resent-sender,x-envelope-from,senderaddress";
  private static final String MAILERS =
      "admin administrator ammgr bbs\\.smtp daemon mail mailer mmdf nuucp ops postman postmast"
          + " postmaster postoffice response root sendmail sendmailer server service services smtp"
          + " smtperror system uucp";
  private static final String ONLY_MAILERS = " bbs\\.smtperror";
  private static final String ONLY_DAEMONS =
      " autoanswer bounce echo listproc listserv majordomo mirror netserv owner postm postma postmn"
          + " postma?str postmst postmster request";

  private Robots() {}

  static Condition mailer() {
    return named(MAILERS + ONLY_MAILERS);
  }

  static Condition daemon() {
    return Condition.any(
        List.of(
            Condition.test("mailing-list", TestName.EXISTS, List.of()),
            Condition.test(
                "precedence",
                TestName.CONTAINS,
                Stream.of("bulk", "junk", "list").map(Phrase::of).toList()),
            Condition.test("raw:to", TestName.BEGINS, "Multiple recipients of "),
            named(MAILERS + ONLY_DAEMONS)));
  }

  static Condition hasNoSender() {
    return Condition.test("return-path", TestName.IS, "<>");
  }

  /** The name is a word of the address, or of a display name with no address after it. */
  private static Condition named(String names) {
    String before = "^[^>]*(?<![a-z0-9>(.%@])";
    String after = "(?:$|(?:[^a-z0-9).!:][\\w-]*)?[%@> \\t][^<)]*(?:\\(.*\\).*)?$)";
    return hasNoSender()
        .or(
            Condition.test(
                SENDERS, TestName.REGEX, before + "(?:" + names.replace(' ', '|') + ")" + after));
  }
}
