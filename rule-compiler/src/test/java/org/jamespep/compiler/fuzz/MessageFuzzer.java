package org.jamespep.compiler.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.message.Part;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;

/** Any bytes can be read as a message, and its parts lie within it. */
public final class MessageFuzzer {
  /** Small, so that short inputs get past them too. */
  private static final Limits LIMITS =
      Limits.STANDARD
          .with(Limit.HEADER_BYTES, 1000)
          .with(Limit.MIME_DEPTH, 4)
          .with(Limit.MIME_PARTS, 8);

  private MessageFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    read(input, LIMITS);
  }

  static void read(byte[] input, Limits limits) {
    MessageView view = new MessageView(MessageFile.of(input), limits).asFarAsRead();
    try {
      for (Header header : view.headers()) {
        assertThat(header.testedValues()).doesNotContainNull();
        assertThat(header.addresses()).doesNotContainNull();
      }
      assertThat(view.lines()).isBetween(0L, view.size());
      assertThat(List.of(view.top(), view.bottom(), view.plaintext(), view.fulltext()))
          .allMatch(text -> text.seen().folded() != null);
      assertThat(view.withBase64Apart(List.of(view.top(), view.fulltext()))).hasSizeBetween(2, 4);
      assertThat(view.firstAndLastLines()).doesNotContainNull();
      assertThat(view.attachmentNames()).doesNotContainNull();
      for (Part part : view.parts()) {
        assertThat(List.of(0L, part.headerStart(), part.bodyStart(), part.end(), view.size()))
            .isSorted();
        assertThat(part.text(100)).hasSizeLessThanOrEqualTo(100);
      }
    } catch (CannotTell e) {
      throw new AssertionError("a message in memory can always be read in part", e);
    }
  }
}
