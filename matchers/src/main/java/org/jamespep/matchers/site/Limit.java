package org.jamespep.matchers.site;

/** Every bound that PEP enforces. Each is a setting of the operator's, under its {@link #key}. */
public enum Limit {
  RULE_FILE_BYTES("maxRuleFileBytes", 8L << 20),
  LIST_FILE_BYTES("maxListBytes", 64L << 20),
  INCLUDE_DEPTH("maxIncludeDepth", 10),
  INCLUDES("maxIncludes", 100),
  EFFECTS("maxEffects", 100),
  QUOTED_BYTES("maxQuotedBytes", 64L << 10),
  LOG_BYTES("maxLogBytes", 1L << 20),
  INSERTED_HEADERS("maxInsertedHeaders", 16),
  FORWARDS("maxForwards", 3),
  FORWARD_BYTES("maxForwardBytes", 25L << 20),
  /** Just under the 30 at which James's stock configuration discards a message. */
  HOPS("maxHops", 25),
  DISTRIBUTION_ADDRESSES("maxDistributionAddresses", 500),
  REPLY_FILE_BYTES("maxReplyFileBytes", 1L << 20),
  REPLIES_PER_DAY("maxRepliesPerDay", 500),
  CHALLENGES_PER_DAY("maxChallengesPerDay", 200),
  PAGES_PER_DAY("maxPagesPerDay", 50),
  FAXES_PER_DAY("maxFaxesPerDay", 20),
  FAX_SHEETS("maxFaxSheets", 30),
  ACCOUNT_BYTES("maxAccountBytes", 1L << 30),
  MATCHING_MILLIS("maxMatchingMillis", 1000),
  HEADER_BYTES("maxHeaderBytes", 1L << 20),
  MIME_DEPTH("maxMimeDepth", 50),
  MIME_PARTS("maxMimeParts", 1000),
  FULLTEXT_CHARS("maxFulltextChars", 1L << 20),
  /** Half the cache, so that the largest file can stay in it. */
  COMPILED_BYTES("maxCompiledBytes", 64L << 20),
  CACHE_BYTES("maxCacheBytes", 128L << 20);

  private final String key;
  private final long standard;

  Limit(String key, long standard) {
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
}
