package org.jamespep.matchers.field;

import java.util.List;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.text.Text;

/** Which texts of a header are wanted. */
public enum Form {
  /** The decoded text, and then each bare address if it is an address header. */
  TESTED,
  /** The decoded text alone. */
  WHOLE,
  /** The text with its encoded words left as they are. */
  RAW,
  /** The decoded text alone, to be searched once a modifier has changed it. */
  MODIFIED;

  boolean isSearched() {
    return this == TESTED || this == MODIFIED;
  }

  List<Text> of(List<Header> headers) {
    if (headers.isEmpty()) {
      return List.of();
    }
    if (headers.size() == 1) {
      return of(headers.get(0));
    }
    return headers.stream().flatMap(header -> of(header).stream()).toList();
  }

  List<Text> of(Header header) {
    return switch (this) {
      case TESTED -> header.testedValues();
      case WHOLE, MODIFIED -> List.of(header.text());
      case RAW -> List.of(header.raw());
    };
  }
}
