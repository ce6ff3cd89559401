package org.jamespep.matchers.site;

/** Every bound that PEP enforces. Each is a setting of the operator's, under its {@link #key}. */
public enum Limit {
  RULE_FILE_BYTES("maxRuleFileBytes", 8L << 20, "One rule file."),
  LIST_FILE_BYTES("maxListBytes", 64L << 20, "One list file."),
  KNOWN_BYTES(
      "maxKnownBytes",
      1L << 20,
      "The size up to which PEP adds to a user's [known senders](../rules/known.md#a-full-list);"
          + " more are left out, which is no problem."),
  INCLUDE_DEPTH("maxIncludeDepth", 10, "Includes within includes."),
  INCLUDES("maxIncludes", 100, "Includes run in one delivery."),
  EFFECTS("maxEffects", 100, "Writes and sends in one delivery."),
  QUOTED_BYTES(
      "maxQuotedBytes",
      64L << 10,
      "How much of a message `{*}` quotes; the rest is left out, which is no problem."),
  LOG_BYTES("maxLogBytes", 1L << 20, "A user's `pep.log`, before it becomes `pep.log.1`."),
  INSERTED_HEADERS(
      "maxInsertedHeaders", 16, "`insert`, `setheader` and `removeheader` in one delivery."),
  FOLDER_COPIES("maxFolderCopies", 10, "The folders of `foldercopy` in one delivery."),
  KEYWORDS("maxKeywords", 20, "The keywords of `mark` in one delivery."),
  FORWARDS("maxForwards", 3, "`forward` and `copy` in one delivery."),
  FORWARD_BYTES("maxForwardBytes", 25L << 20, "A message that is sent on."),
  /** Just under the 30 at which James's stock configuration discards a message. */
  HOPS("maxHops", 25, "The `Received` headers of a message that is sent on."),
  DISTRIBUTION_ADDRESSES("maxDistributionAddresses", 500, "The addresses of one `distribute`."),
  CAUSED_RECIPIENTS(
      "maxCausedRecipients",
      2500,
      "The recipients of [all that one message sets off](../rules/forwarding.md#one-message-many-hops)."
          + " Unless it is set, it grows with `maxDistributionAddresses`, to five times that."),
  BATCH_RECIPIENTS(
      "maxBatchRecipients",
      100,
      "The recipients of one mail to other servers; more go in further mails, which is no problem."),
  REPLY_FILE_BYTES("maxReplyFileBytes", 1L << 20, "One reply file."),
  REPLIES_PER_DAY("maxRepliesPerDay", 500, "One account's replies in a day (UTC)."),
  CHALLENGES_PER_DAY("maxChallengesPerDay", 200, "One account's challenges in a day."),
  PAGES_PER_DAY("maxPagesPerDay", 50, "One account's pages in a day."),
  FAXES_PER_DAY("maxFaxesPerDay", 20, "One account's faxes in a day."),
  FAX_SHEETS("maxFaxSheets", 30, "The sheets of one fax."),
  ACCOUNT_BYTES("maxAccountBytes", 1L << 30, "All the files that PEP keeps for one account."),
  MATCHING_MILLIS(
      "maxMatchingMillis",
      1000,
      "Time spent on patterns in one delivery; simple header tests still run after it. A"
          + " bare number is milliseconds."),
  HEADER_BYTES("maxHeaderBytes", 1L << 20, "A message's headers."),
  MIME_DEPTH("maxMimeDepth", 50, "Parts within parts."),
  MIME_PARTS("maxMimeParts", 1000, "Parts of one message."),
  FULLTEXT_CHARS(
      "maxFulltextChars",
      1L << 20,
      "How much text `fulltext` holds; the rest is left out, which is no problem unless it"
          + " is HTML."),
  /** Half the cache, so that the largest file can stay in it. */
  COMPILED_BYTES(
      "maxCompiledBytes",
      64L << 20,
      "The estimated memory of one compiled rule or list file, and of those that a delivery"
          + " has read before it reads another."),
  CACHE_BYTES(
      "maxCacheBytes", 128L << 20, "The estimated memory of all compiled rule and list files.");

  private final String key;
  private final long standard;
  private final String meaning;

  Limit(String key, long standard, String meaning) {
    this.meaning = meaning;
    this.key = key;
    this.standard = standard;
  }

  /** The name of the setting. */
  public String key() {
    return key;
  }

  /** The value that holds unless the operator sets another. */
  public long standard() {
    return standard;
  }

  /** What it bounds, in Markdown. */
  public String meaning() {
    return meaning;
  }
}
