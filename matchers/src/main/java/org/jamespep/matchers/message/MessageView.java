package org.jamespep.matchers.message;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jamespep.Internal;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * A read-only view of one message, shared by its recipients on one thread. Each fact is worked out
 * on first use and kept. Questions about headers never read the body, and the body is streamed.
 * {@link CannotTell} means that the message is past a limit or could not be read.
 */
public final class MessageView {
  private final MessageFacts facts;
  private final boolean takesSome;
  private @Nullable String shortfall;

  public MessageView(MessageSource source, Limits limits) {
    this(source, limits, Set.of());
  }

  /** Headers with these lower-case names seem absent, though {@link #source} still has them. */
  public MessageView(MessageSource source, Limits limits, Set<String> hidden) {
    this(new MessageFacts(source, limits, hidden), false);
  }

  private MessageView(MessageFacts facts, boolean takesSome) {
    this.facts = facts;
    this.takesSome = takesSome;
  }

  /**
   * A view that answers from what the limits let it read, where this one would not tell. Its {@link
   * #parts} may be none.
   */
  @Internal
  public MessageView asFarAsRead() {
    return new MessageView(facts, true);
  }

  /** Why an answer of {@link #asFarAsRead such a view} has left something out, if one has. */
  @Internal
  public Optional<String> shortfall() {
    return Optional.ofNullable(shortfall);
  }

  public MessageSource source() {
    return facts.source;
  }

  /** Every header, in order. */
  public List<Header> headers() throws CannotTell {
    of(facts.head);
    return facts.shown.get();
  }

  public List<Header> headers(String lowerCaseName) throws CannotTell {
    if (facts.hidden.contains(lowerCaseName)) {
      return List.of();
    }
    MessageFacts.Head head = facts.head.get().value();
    return (head.hasAll().test(lowerCaseName) ? head : of(facts.head))
        .fields()
        .named(lowerCaseName);
  }

  /** The first of that name. */
  public Optional<Header> header(String lowerCaseName) throws CannotTell {
    List<Header> found = headers(lowerCaseName);
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
  }

  /** The bytes of the whole message. */
  public long size() throws CannotTell {
    return facts.size.get();
  }

  /** The lines of the whole message, the blank one after the headers included. */
  public long lines() throws CannotTell {
    return facts.lines.get();
  }

  /** The first 4,096 bytes of the body, undecoded, read as UTF-8 or else Windows-1252. */
  public Text top() throws CannotTell {
    return facts.top.get();
  }

  /** The last 4,096 bytes of the body, read as for {@link #top}. */
  public Text bottom() throws CannotTell {
    return facts.bottom.get();
  }

  /** The first 4,096 chars of the first text part that has any text, or else {@link #top}. */
  public Text plaintext() throws CannotTell {
    return of(facts.plaintext);
  }

  /** Every text part, also in attached messages, up to {@link Limit#FULLTEXT_CHARS}. */
  public Text fulltext() throws CannotTell {
    return of(facts.fulltext);
  }

  /** All of the body, undecoded and read as for {@link #top}; no text if it is empty. */
  @Internal
  public List<Text> rawBody() throws CannotTell {
    return of(facts.rawBody);
  }

  /** Each text part, decoded, with spaces for HTML tags and all else as it is written. */
  @Internal
  public List<Text> partTexts() throws CannotTell {
    return of(facts.partTexts);
  }

  /** Each part of a type such as {@code text} or {@code text/html}, decoded; of any, for none. */
  @Internal
  public List<Text> partContents(String type) throws CannotTell {
    return of(facts.partContents(type));
  }

  /** The address of each link in the text parts, also in attached messages, and none twice. */
  @Internal
  public List<Text> links() throws CannotTell {
    return of(facts.links);
  }

  /** The first 16 and last 16 lines of the body, none twice, undecoded and without line ends. */
  public List<Text> firstAndLastLines() throws CannotTell {
    return facts.firstAndLastLines.get();
  }

  /** These texts of the body with {@linkplain Base64Runs their base64 apart}. */
  @Internal
  public List<Text> withBase64Apart(List<Text> texts) {
    return facts.withBase64Apart.computeIfAbsent(texts, Base64Runs::apartInBody);
  }

  /** Whether any part lies deeper than that, be it past the limits or not. */
  @Internal
  public boolean isNestedDeeper(int depth) throws IOException {
    return PartScanner.isNestedDeeper(facts.source::open, depth);
  }

  /** Whether the headers give a multipart type and a boundary. */
  public boolean isMultipart() throws CannotTell {
    return facts.multipart.get();
  }

  /** The leaves at any depth, in order; never none. An attached message is one leaf. */
  public List<Part> parts() throws CannotTell {
    return of(facts.parts).own();
  }

  /** As {@link #parts}, with each attached message followed by the leaves inside it. */
  @Internal
  public List<Part> everyPart() throws CannotTell {
    return of(facts.parts).all();
  }

  /** Decoded file names, at any depth and also inside attached messages. */
  public List<Text> attachmentNames() throws CannotTell {
    return of(facts.attachmentNames);
  }

  private <T> T of(Lazy<Partial<T>> fact) throws CannotTell {
    Partial<T> read = fact.get();
    if (read.shortfall() != null) {
      if (!takesSome) {
        throw CannotTell.unread(read.shortfall());
      }
      shortfall = shortfall == null ? read.shortfall() : shortfall;
    }
    return read.value();
  }
}
