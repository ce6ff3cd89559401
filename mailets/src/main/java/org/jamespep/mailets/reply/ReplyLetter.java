package org.jamespep.mailets.reply;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.james.mime4j.codec.EncoderUtil;
import org.apache.james.mime4j.stream.NameValuePair;
import org.apache.james.mime4j.stream.RawBody;
import org.apache.james.mime4j.stream.RawField;
import org.apache.james.mime4j.stream.RawFieldParser;
import org.apache.james.mime4j.util.MimeUtil;
import org.jamespep.mailets.compose.Letter;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.text.Excerpt;
import org.jamespep.matchers.text.Template;

/** Turns a reply file into the answer to one message. */
public final class ReplyLetter {
  private static final Set<String> NOT_THE_AUTHORS =
      Set.of(
          "auto-submitted",
          "bcc",
          "content-transfer-encoding",
          "content-type",
          "date",
          "in-reply-to",
          "message-id",
          "mime-version",
          "references",
          "return-path");
  private static final Set<String> ADDRESSED = Set.of("from", "to", "cc", "reply-to", "sender");
  private static final Pattern MESSAGE_ID = Pattern.compile("<[!-~&&[^<>]]{1,800}>");
  private static final int MAX_REFERENCES = 20;

  private ReplyLetter() {}

  /** It is from the mailbox's owner, unless the file says otherwise. */
  public static Letter of(ReplyFile file, Scope scope, String to) throws CannotTell {
    Letter letter =
        Letter.from(scope.account().address(), scope.now())
            .set("To", to)
            .set("Subject", subject(scope.message()))
            .set("Auto-Submitted", "auto-replied");
    for (ReplyFile.Line line : file.headers()) {
      String key = line.name().toLowerCase(Locale.ROOT);
      if (NOT_THE_AUTHORS.contains(key)) {
        continue;
      }
      String value = line.value().expand(scope, Template::oneLine);
      if (ADDRESSED.contains(key)) {
        letter.setAddresses(line.name(), value);
      } else if (key.equals("subject")) {
        letter.set("Subject", value);
      } else {
        letter.add(line.name(), value);
      }
    }
    thread(letter, scope.message());
    return withBody(letter, file, scope);
  }

  private static String subject(MessageView message) throws CannotTell {
    String subject = message.header("subject").map(each -> each.text().value()).orElse("");
    if (subject.isBlank()) {
      return "Automatic reply";
    }
    return (subject.regionMatches(true, 0, "re:", 0, 3) ? "" : "Re: ") + Excerpt.of(subject, 500);
  }

  private static void thread(Letter letter, MessageView message) throws CannotTell {
    List<String> own = ids(message, "message-id");
    if (own.isEmpty()) {
      return;
    }
    List<String> all = new ArrayList<>(ids(message, "references"));
    if (all.isEmpty()) {
      all.addAll(ids(message, "in-reply-to"));
    }
    all.add(own.get(0));
    if (all.size() > MAX_REFERENCES) {
      all.subList(1, all.size() - MAX_REFERENCES + 1).clear();
    }
    letter.set("In-Reply-To", own.get(0)).set("References", String.join(" ", all));
  }

  private static List<String> ids(MessageView message, String header) throws CannotTell {
    String text = message.header(header).map(each -> each.raw().value()).orElse("");
    return MESSAGE_ID.matcher(text).results().map(MatchResult::group).toList();
  }

  private static Letter withBody(Letter letter, ReplyFile file, Scope scope) throws CannotTell {
    String type = file.written("content-type").filter(t -> t.contains("/")).orElse("text/plain");
    String kind = type.toLowerCase(Locale.ROOT);
    Optional<String> encoding =
        file.written("content-transfer-encoding")
            .filter(name -> name.matches("(?i)base64|quoted-printable"));
    UnaryOperator<String> quote =
        kind.startsWith("text/html") ? ReplyLetter::html : UnaryOperator.identity();
    if (kind.startsWith("text/")
        && encoding.filter(MimeUtil::isQuotedPrintableEncoded).isPresent()) {
      // The author's text is decoded, so that it and the references are encoded as one.
      StringBuilder body = new StringBuilder();
      for (Template.Piece piece : file.body().pieces(scope)) {
        body.append(piece.expanded() ? quote.apply(piece.text()) : decoded(piece.text(), type));
      }
      return letter.text(withoutCharset(type), body.toString());
    }
    if (encoding.isPresent() || !kind.startsWith("text/")) {
      // The author has written the MIME by hand, and a reference must not add a boundary to it.
      String body =
          file.body().expand(scope, text -> Template.oneLine(html(text)).replace("--", "- -"));
      return letter.verbatim(type, encoding.orElse("8bit"), body);
    }
    return letter.text(withoutCharset(type), file.body().expand(scope, quote));
  }

  private static String decoded(String quotedPrintable, String type) throws CannotTell {
    // The soft line break saves any blanks at the end.
    String part =
        "Content-Type: %s\nContent-Transfer-Encoding: quoted-printable\n\n%s=\n"
            .formatted(Template.oneLine(type), quotedPrintable);
    MessageView view = new MessageView(MessageFile.of(part.getBytes(UTF_8)), Limits.STANDARD);
    return view.parts().get(0).text(quotedPrintable.length());
  }

  /** The letter is in UTF-8, whatever the file says. */
  static String withoutCharset(String type) {
    RawBody parsed =
        RawFieldParser.DEFAULT.parseRawBody(new RawField("Content-Type", Template.oneLine(type)));
    StringJoiner kept = new StringJoiner("; ").add(parsed.getValue());
    for (NameValuePair parameter : parsed.getParams()) {
      if (parameter.getValue() != null && !parameter.getName().equalsIgnoreCase("charset")) {
        kept.add(EncoderUtil.encodeHeaderParameter(parameter.getName(), parameter.getValue()));
      }
    }
    return kept.toString();
  }

  private static String html(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
