package org.jamespep.matchers.smtp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.HtmlLink;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.message.Part;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.text.Text;
import org.jspecify.annotations.Nullable;

/** Goes through a message in the order of its arrival, and knows what has come so far. */
public final class MessageTimeline {
  /** Runs rules. The body is read only for moments that it wants. */
  public interface Listener {
    boolean wants(Moment moment);

    /** Returns whether to go on. */
    boolean at(Moment moment);

    void cannotRead(String reason);
  }

  private interface Stage {
    boolean run(Listener listener) throws CannotTell;
  }

  /** Like the end of a long text, further links are left out without a word: reports have many. */
  private static final int MOST_LINKS = 2000;

  private final MessageView message;
  private final Limits limits;
  private final Map<String, List<Header>> seen = new HashMap<>();
  private Moment moment = Moment.START;
  private Text text = Text.EMPTY;
  private @Nullable Header header;
  private @Nullable Part part;
  private @Nullable HtmlLink link;
  private @Nullable List<HtmlLink> links;
  private @Nullable String shortfall;
  private long anchors;
  private long images;

  MessageTimeline(MessageView message, Limits limits) {
    this.message = message;
    this.limits = limits;
  }

  public void walk(Listener listener) {
    // If the headers cannot be read, later rules would wrongly find them missing.
    if (reach(Moment.START, listener)
        && attempt(this::walkHeaders, listener, false)
        && reach(Moment.END_OF_HEADERS, listener)
        && attempt(this::walkParts, listener, true)
        && attempt(this::walkLinks, listener, true)
        && attempt(this::walkBody, listener, true)) {
      reach(Moment.END, listener);
    }
  }

  /** Takes the whole message as having come. */
  public void skipToEnd() throws CannotTell {
    message.headers().forEach(this::see);
    moment = Moment.END;
  }

  private void see(Header next) {
    seen.computeIfAbsent(next.key(), key -> new ArrayList<>()).add(next);
  }

  private boolean attempt(Stage stage, Listener listener, boolean optional) {
    try {
      return stage.run(listener);
    } catch (CannotTell e) {
      shortfall = e.isUnread() ? e.reason() : shortfall;
      listener.cannotRead(e.reason());
      return optional;
    }
  }

  private boolean reach(Moment next, Listener listener) {
    moment = next;
    boolean goOn = !listener.wants(next) || listener.at(next);
    text = Text.EMPTY;
    header = null;
    link = null;
    return goOn;
  }

  private boolean walkHeaders(Listener listener) throws CannotTell {
    for (Header next : message.headers()) {
      see(next);
      header = next;
      if (!reach(Moment.HEADER, listener)) {
        return false;
      }
    }
    return true;
  }

  private boolean walkParts(Listener listener) throws CannotTell {
    if (!listener.wants(Moment.END_OF_PART_HEADERS)
        && !(listener.wants(Moment.PART_HEADER) && message.isMultipart())) {
      return true;
    }
    for (Part next : message.parts()) {
      part = next;
      // The headers of a message that is its own only part have been seen already.
      boolean whole = next.headerStart() == 0;
      for (Header own : whole ? List.<Header>of() : next.headers()) {
        header = own;
        if (!reach(Moment.PART_HEADER, listener)) {
          return false;
        }
      }
      if ((!whole || next.isAttachment()) && !reach(Moment.END_OF_PART_HEADERS, listener)) {
        return false;
      }
    }
    return true;
  }

  private boolean walkLinks(Listener listener) throws CannotTell {
    for (HtmlLink next : listener.wants(Moment.LINK) ? links() : List.<HtmlLink>of()) {
      link = next;
      text = Text.of(next.tag());
      images += next.isImage() ? 1 : 0;
      anchors += next.isImage() ? 0 : 1;
      if (!reach(Moment.LINK, listener)) {
        return false;
      }
    }
    return true;
  }

  private boolean walkBody(Listener listener) throws CannotTell {
    if (listener.wants(Moment.BODY)) {
      text = message.fulltext();
    }
    return reach(Moment.BODY, listener);
  }

  private List<HtmlLink> links() throws CannotTell {
    if (links == null) {
      List<HtmlLink> found = new ArrayList<>();
      long wanted = Math.max(limits.get(Limit.FULLTEXT_CHARS), Part.HTML_CHARS);
      int room = (int) Math.min(wanted, Integer.MAX_VALUE - 4);
      for (Part each : message.parts()) {
        if (each.isHtml() && room > 0) {
          String html = each.text(room);
          room -= html.length();
          found.addAll(HtmlLink.in(html, MOST_LINKS - found.size()));
        }
      }
      links = found;
    }
    return links;
  }

  Optional<String> shortfall() {
    return Optional.ofNullable(shortfall);
  }

  public Moment moment() {
    return moment;
  }

  /** The text under test: a header's value, a tag or the body, and otherwise empty. */
  public Text text() {
    return header == null ? text : header.text();
  }

  /** The header under test, of the message or of a part. */
  public Optional<Header> header() {
    return Optional.ofNullable(header);
  }

  /** The latest part. */
  public Optional<Part> part() {
    return Optional.ofNullable(part);
  }

  Optional<HtmlLink> link() {
    return Optional.ofNullable(link);
  }

  List<Header> seen(String key) {
    return seen.getOrDefault(key, List.of());
  }

  Text latest(String key) {
    List<Header> named = seen(key);
    return named.isEmpty() ? Text.EMPTY : named.get(named.size() - 1).text();
  }

  /** The header that this value is the text of, as written: a name must not pose as an address. */
  Text undecoded(Text value) {
    if (header != null && header.text().equals(value)) {
      return header.raw();
    }
    List<Header> from = seen("from");
    return !from.isEmpty() && latest("from").equals(value)
        ? from.get(from.size() - 1).raw()
        : value;
  }

  Text body() throws CannotTell {
    return moment.compareTo(Moment.LINK) < 0 ? Text.EMPTY : message.fulltext();
  }

  long countLinks(boolean ofImages) throws CannotTell {
    if (moment.compareTo(Moment.LINK) <= 0) {
      return ofImages ? images : anchors;
    }
    return links().stream().filter(each -> each.isImage() == ofImages).count();
  }
}
