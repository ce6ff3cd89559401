package org.jamespep.editor.settings;

import java.util.Locale;
import org.jamespep.Internal;

/** What a setting is about. */
@Internal
public enum Topic {
  BLOCKED("Blocked senders"),
  VACATION("Vacation reply"),
  FORWARDING("Forwarding"),
  ALLOWED("Allowed senders"),
  SPAM("Spam filter"),
  SCREENING("Screening");

  private final String title;

  Topic(String title) {
    this.title = title;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String title() {
    return title;
  }
}
