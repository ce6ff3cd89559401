package org.jamespep.compiler.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.message.Part;
import org.jamespep.matchers.site.Limits;

/** Any bytes can be read as a message, and its parts lie within it. */
public final class MessageFuzzer {
  private MessageFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    MessageView view = new MessageView(MessageFile.of(input), Limits.STANDARD);
    try {
      for (Header header : view.headers()) {
        assertThat(header.testedValues()).doesNotContainNull();
        assertThat(header.addresses()).doesNotContainNull();
      }
      assertThat(view.lines()).isBetween(0L, view.size());
      assertThat(List.of(view.top(), view.bottom(), view.plaintext(), view.fulltext()))
          .allMatch(text -> text.folded() != null);
      assertThat(view.firstAndLastLines()).doesNotContainNull();
      assertThat(view.attachmentNames()).doesNotContainNull();
      for (Part part : view.parts()) {
        assertThat(List.of(0L, part.headerStart(), part.bodyStart(), part.end(), view.size()))
            .isSorted();
        assertThat(part.text(100)).hasSizeLessThanOrEqualTo(100);
      }
    } catch (CannotTell e) {
      assertThat(e.reason()).isNotBlank();
    }
  }
}
