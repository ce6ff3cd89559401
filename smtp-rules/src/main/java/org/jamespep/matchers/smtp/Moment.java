package org.jamespep.matchers.smtp;

/** The points in a message at which rules run, in order. */
public enum Moment {
  START,
  HEADER,
  END_OF_HEADERS,
  PART_HEADER,
  END_OF_PART_HEADERS,
  LINK,
  BODY,
  END
}
