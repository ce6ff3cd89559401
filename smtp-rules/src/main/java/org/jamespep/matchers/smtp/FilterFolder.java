package org.jamespep.matchers.smtp;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.site.FileCache;
import org.jspecify.annotations.Nullable;

/** The filters folder as one message sees it: each file is looked at once, when first needed. */
public final class FilterFolder {
  public static final String DEBUG_RULES = "rules.SMTPDebug";
  public static final String MAIL_RULES = "rules.MailRules";
  public static final String SUBJECT_BLOCK = "rules.SubjectBlock";
  public static final String ATTACHMENT_BLOCK = "rules.AttachmentBlock";
  public static final String CONFIG = "config.properties";

  /** Hears of what the operator should put right. */
  public interface Complaints {
    void badLine(String file, FilterLine.Rejected line);

    void missingList(String name);
  }

  private final FilterFiles files;
  private final FileCache cache;
  private final Complaints complaints;
  private final Map<String, PhraseList> lists = new HashMap<>();
  private @Nullable List<String> names;
  private @Nullable List<FilterDocument> documents;
  private @Nullable Map<String, Operand> settings;

  public FilterFolder(FilterFiles files, FileCache cache, Complaints complaints) {
    this.files = files;
    this.cache = cache;
    this.complaints = complaints;
  }

  public static boolean isList(String name) {
    return !name.contains("/")
        && (startsWith(name, "lists.") || name.equalsIgnoreCase(SUBJECT_BLOCK));
  }

  /** Hidden files, editors' backups and sub-folders are left out. */
  public static boolean isDocument(String name) {
    return !(startsWith(name, "rules.")
        || startsWith(name, "lists.")
        || name.equalsIgnoreCase(CONFIG)
        || name.contains("/")
        || name.startsWith(".")
        || name.endsWith("~"));
  }

  private static boolean startsWith(String name, String prefix) {
    return name.regionMatches(true, 0, prefix, 0, prefix.length());
  }

  /** Empty if there is no file of that name, in any case. */
  public <T> Optional<T> read(String name, FilterFormat<T> format) throws CannotTell {
    List<String> present = names();
    Optional<String> actual =
        present.contains(name)
            ? Optional.of(name)
            : present.stream().filter(name::equalsIgnoreCase).findFirst();
    if (actual.isEmpty()) {
      return Optional.empty();
    }
    try {
      Optional<FilterFormat.Parsed<T>> parsed = cache.get(files.source(), actual.get(), format);
      parsed.ifPresent(
          file -> file.rejected().forEach(line -> complaints.badLine(actual.get(), line)));
      return parsed.map(FilterFormat.Parsed::value);
    } catch (IOException e) {
      throw new CannotTell("cannot read " + name + ": " + e.getMessage());
    }
  }

  private List<String> names() throws CannotTell {
    if (names == null) {
      try {
        names = files.names().list();
      } catch (IOException e) {
        throw new CannotTell("cannot read the filters folder: " + e.getMessage());
      }
    }
    return names;
  }

  PhraseList phrases(String name) throws CannotTell {
    PhraseList list = lists.get(name);
    if (list == null) {
      Optional<PhraseList> found = isList(name) ? read(name, PhraseList.FORMAT) : Optional.empty();
      if (found.isEmpty()) {
        complaints.missingList(name);
      }
      list = found.orElse(PhraseList.EMPTY);
      lists.put(name, list);
    }
    return list;
  }

  Operand setting(String key) throws CannotTell {
    if (settings == null) {
      settings = read(CONFIG, FormConfig.FORMAT).orElse(Map.of());
    }
    return settings.getOrDefault(key, Operand.Whole.ZERO);
  }

  public FilterDocument.Standing standingOfIp(String ip) throws CannotTell {
    FilterDocument.Standing standing = FilterDocument.Standing.UNLISTED;
    for (FilterDocument document : documents()) {
      standing = standing.or(document.ofIp(ip.strip()));
    }
    return standing;
  }

  FilterDocument.Standing standingOfAddresses(List<String> addresses) throws CannotTell {
    FilterDocument.Standing standing = FilterDocument.Standing.UNLISTED;
    for (FilterDocument document : documents()) {
      for (String address : addresses) {
        standing = standing.or(document.ofAddress(address));
      }
    }
    return standing;
  }

  /** All or none: the one that cannot be read may be the one that trusts the sender. */
  private List<FilterDocument> documents() throws CannotTell {
    if (documents == null) {
      List<FilterDocument> found = new ArrayList<>();
      for (String name : names()) {
        if (isDocument(name)) {
          read(name, FilterDocument.FORMAT).ifPresent(found::add);
        }
      }
      documents = found;
    }
    return documents;
  }
}
