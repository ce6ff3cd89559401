package org.jamespep.compiler.lint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.scope.Envelope;

/** A message that anybody might get and want. All are model-written, and none is ever sent. */
record OrdinaryMail(Kind kind, String name, String address, String subject, String text) {
  /** Each kind has its usual headers, and about its usual size in markup. */
  enum Kind {
    PLAIN(0, "User-Agent: Mozilla Thunderbird\n"),
    PERSONAL(3, ""),
    ANSWER(6, "In-Reply-To: <4711@home.invalid>\nReferences: <4711@home.invalid>\n"),
    NOTICE(15, "Auto-Submitted: auto-generated\n"),
    NEWSLETTER(40, "List-Id: <news.invalid>\nList-Unsubscribe: <https://news.invalid/leave>\n");

    private final int kibibytes;
    private final String headers;

    Kind(int kibibytes, String headers) {
      this.kibibytes = kibibytes;
      this.headers = headers;
    }
  }

  /** The domains are not the reserved ones, which rules that people try out often name. */
  static final List<OrdinaryMail> ALL =
      List.of(
          new OrdinaryMail(
              Kind.PERSONAL,
              "Maria Keller",
              "maria.keller@quillfern.com",
              "Are you free on Saturday?",
              "Hi,\n\nWe are having a few people over at seven. Can you come?\n\nMaria"),
          new OrdinaryMail(
              Kind.ANSWER,
              "Tom Adeyemi",
              "tom@brackenvole.com",
              "Re: Notes from the meeting",
              "Thanks, that looks right to me. I will send the rest on Monday.\n\n> Here are my notes."),
          new OrdinaryMail(
              Kind.NOTICE,
              "Larchwick Books",
              "orders@larchwickbooks.com",
              "Your order 20418 is on its way",
              "Hello,\n\nYour parcel has left us. Follow it at https://books.invalid/20418"),
          new OrdinaryMail(
              Kind.PLAIN,
              "Priya Nair",
              "pnair@ottermoor.org",
              "Question about the spring timetable",
              "Dear all,\n\nDoes the class still start at 9? Please let me know.\n\nRegards,\nPriya"),
          new OrdinaryMail(
              Kind.NEWSLETTER,
              "The Wrenfold Post",
              "news@wrenfoldpost.com",
              "This week: a new bridge, and three recipes",
              "Good morning. Here is what you need to know today.\n\nUnsubscribe at any time."),
          new OrdinaryMail(
              Kind.ANSWER,
              "Jo Lindqvist",
              "jo84@tarnhollow.net",
              "Re: Photos from the trip",
              "These are lovely! Could you send me the one of the lake?\n\n> Have a look."),
          new OrdinaryMail(
              Kind.NOTICE,
              "Fennmarsh Bank",
              "no-reply@fennmarshbank.com",
              "Your statement is ready",
              "Dear customer,\n\nYou can now read the statement for your account online."),
          new OrdinaryMail(
              Kind.PERSONAL,
              "Daniel Roth",
              "d.roth@birkenzell.de",
              "Fwd: Plans for next month",
              "Hello,\n\nI thought that you should see this. Call me when you can.\n\nDaniel"),
          new OrdinaryMail(
              Kind.NOTICE,
              "Sedgecombe Dental",
              "reception@sedgecombedental.com",
              "Reminder: appointment tomorrow at 10:30",
              "We look forward to seeing you. If you cannot come, please ring us.\n\nThank you"));

  private static final int LETTER_CHARS = 6000;
  private static final List<String> NETWORKS = List.of("192.0.2.", "198.51.100.", "203.0.113.");
  private static final String MARKUP =
      "<tr><td style=\"padding:8px 24px;color:#333333;font-size:15px\"></td></tr>\n";

  /** As a plain letter of about two pages. */
  OrdinaryMail asLetter() {
    return new OrdinaryMail(
        Kind.PLAIN, name, address, subject, (text + "\n\n").repeat(LETTER_CHARS / text.length()));
  }

  Envelope envelope() {
    int number = ALL.stream().map(OrdinaryMail::address).toList().indexOf(address);
    return new Envelope(address, address, NETWORKS.get(number % NETWORKS.size()) + (20 + number));
  }

  MessageFile to(String recipient, ZonedDateTime now) {
    String domain = address.substring(address.indexOf('@') + 1);
    String date = DateTimeFormatter.RFC_1123_DATE_TIME.format(now);
    String head =
        String.join(
            "\n",
            "Received: from mail.%s (mail.%s [%s]) by mx.invalid with ESMTPS; %s"
                .formatted(domain, domain, envelope().clientIp(), date),
            "Authentication-Results: mx.invalid; spf=pass; dkim=pass; dmarc=pass",
            "DKIM-Signature: v=1; a=rsa-sha256; d=" + domain + "; s=mail",
            "From: " + name + " <" + address + ">",
            "To: " + recipient,
            "Subject: " + subject,
            "Date: " + date,
            "Message-ID: <" + now.toEpochSecond() + "@" + domain + ">",
            "MIME-Version: 1.0",
            kind.headers);
    return MessageFile.of((head + content()).getBytes(UTF_8));
  }

  private String content() {
    String plain = "Content-Type: text/plain; charset=UTF-8\n\n" + text + "\n";
    if (kind == Kind.PLAIN) {
      return plain;
    }
    return "Content-Type: multipart/alternative; boundary=part\n\n--part\n"
        + plain
        + "--part\nContent-Type: text/html; charset=UTF-8\n\n<html><body><p>"
        + text
        + "</p><table>\n"
        + MARKUP.repeat(kind.kibibytes * 1024 / MARKUP.length())
        + "</table></body></html>\n--part--\n";
  }
}
