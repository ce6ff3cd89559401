package org.jamespep.editor.settings;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jamespep.Internal;

/** What the user has chosen for each setting, and the lines that carry it out. */
@Internal
public final class Choices {
  static final String SCREEN = "move if not known to \"Screener\"";

  /** Without it, junk from a stranger would go to the Screener. */
  static final String SPARE_JUNK = "stop if junk";

  /** Where mail is sent on to, and whether the inbox gets it too. */
  public record Forward(String address, boolean keepsCopy) {}

  public final Set<Sender> blocked = new LinkedHashSet<>();
  public final Set<Sender> allowed = new LinkedHashSet<>();

  /** Only several runs of the wizard leave more than one. */
  public final Set<Period> vacations = new LinkedHashSet<>();

  public Optional<Forward> forward = Optional.empty();
  public SpamLevel spam = SpamLevel.OFF;
  public boolean screens;

  /** The one that is on, or else the next, or else the latest. */
  public Optional<Period> vacation(LocalDate today) {
    return vacations.stream()
        .filter(period -> !period.last().isBefore(today))
        .min(Comparator.comparing(Period::first))
        .or(() -> vacations.stream().max(Comparator.comparing(Period::last)));
  }

  /** Adds what lines further down say. Where the two differ, it takes what has the effect. */
  void addLater(Choices later) {
    later.blocked.stream().filter(sender -> !allowed.contains(sender)).forEach(blocked::add);
    later.allowed.stream().filter(sender -> !blocked.contains(sender)).forEach(allowed::add);
    vacations.addAll(later.vacations);
    forward = forward.or(() -> later.forward);
    spam = later.spam.compareTo(spam) > 0 ? later.spam : spam;
    screens |= later.screens;
  }

  /** Whether mail from this address is deleted. The narrowest entry decides. */
  public boolean blocks(Sender address) {
    return blocked.contains(address)
        || (!allowed.contains(address)
            && address.within().stream()
                .filter(domain -> blocked.contains(domain) || allowed.contains(domain))
                .findFirst()
                .filter(blocked::contains)
                .isPresent());
  }

  Optional<String> forwardsWithNoCopy() {
    return forward.filter(each -> !each.keepsCopy()).map(Forward::address);
  }

  List<String> linesFor(Place place) {
    return switch (place) {
      case BLOCKED -> blocking();
      case VACATION -> vacations.stream().flatMap(period -> period.lines().stream()).toList();
      case FORWARDING ->
          forward.stream().map(to -> "mirror if not junk to " + Quoted.of(to.address())).toList();
      case ALLOWED -> allowed.stream().map(this::allowing).toList();
      case SPAM -> spam.lines();
      case SCREENING -> screens ? List.of(SPARE_JUNK, SCREEN) : List.of();
      case NO_COPY ->
          forwardsWithNoCopy().stream()
              .map(to -> "forward if not junk to " + Quoted.of(to))
              .toList();
    };
  }

  private List<String> blocking() {
    Map<Sender, StringBuilder> lines = new LinkedHashMap<>();
    blocked.forEach(sender -> lines.put(sender, new StringBuilder("delete if " + sender.test())));
    for (Sender sender : allowed) {
      for (Sender domain : sender.within()) {
        lines.computeIfPresent(
            domain, (key, line) -> line.append(" and ").append(sender.negatedTest()));
      }
    }
    return lines.values().stream().map(StringBuilder::toString).toList();
  }

  /** It stops the rules, so it does here what the last line would have done. */
  private String allowing(Sender sender) {
    return forwardsWithNoCopy()
        .map(to -> "forward if " + sender.test() + " to " + Quoted.of(to))
        .orElse("keep if " + sender.test());
  }

  String sentence(Place place) {
    return switch (place) {
      case BLOCKED -> "Delete mail from " + some(blocked) + ".";
      case VACATION ->
          vacations.stream()
              .map(Period::inWords)
              .collect(Collectors.joining(", and ", "Answer mail ", "."));
      case FORWARDING -> "Forward mail to " + forward.orElseThrow().address() + ".";
      case ALLOWED -> "Never block, screen or take for spam the mail from " + some(allowed) + ".";
      case SPAM -> "Move spam to the folder Spam (level: " + spam.id() + ").";
      case SCREENING -> "Move mail from strangers to the folder Screener.";
      case NO_COPY -> "Keep no copy in the inbox of what is forwarded.";
    };
  }

  private static String some(Set<Sender> senders) {
    String first = senders.stream().limit(3).map(Sender::shown).collect(Collectors.joining(", "));
    return senders.size() > 3 ? first + " and " + (senders.size() - 3) + " more" : first;
  }
}
