package org.jamespep.james.smtp;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.MessageSource;
import org.jamespep.matchers.message.MessageView;

/** A message without some of its header fields, and with every other byte as it was. */
record WithoutHeaders(MessageSource original, List<Cut> cuts) implements Content {
  private static final Pattern BETWEEN_FIELDS = Pattern.compile("(?<=\n)(?![ \t])");
  private static final Pattern NAME = Pattern.compile("([!-9;-~]+)[ \t]*:");

  record Cut(long start, long end) {}

  /** Cuts the headers that the view hides, and those of its own that are to be removed. */
  static WithoutHeaders of(MessageView view, Set<String> hidden, List<Header> removed)
      throws IOException, CannotTell {
    Set<Header> unwanted = new HashSet<>(removed);
    Deque<Header> shown = new ArrayDeque<>(view.headers());
    List<Cut> cuts = new ArrayList<>();
    long start = 0;
    for (String field : BETWEEN_FIELDS.split(view.source().head(), -1)) {
      Matcher name = NAME.matcher(field);
      String key = name.lookingAt() ? name.group(1).toLowerCase(Locale.ROOT) : "";
      // Of a head that is past the limit, the view has only some of the fields.
      boolean isShown = !shown.isEmpty() && shown.element().key().equals(key);
      if (hidden.contains(key) || (isShown && unwanted.contains(shown.remove()))) {
        cuts.add(new Cut(start, start + field.length()));
      }
      start += field.length();
    }
    return new WithoutHeaders(view.source(), cuts);
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    try (InputStream in = original.open()) {
      long position = 0;
      for (Cut cut : cuts) {
        while (position < cut.start()) {
          byte[] chunk = in.readNBytes((int) Math.min(cut.start() - position, 8192));
          if (chunk.length == 0) {
            throw new EOFException("the message ends before one of its headers");
          }
          out.write(chunk);
          position += chunk.length;
        }
        in.skipNBytes(cut.end() - cut.start());
        position = cut.end();
      }
      in.transferTo(out);
    }
  }
}
