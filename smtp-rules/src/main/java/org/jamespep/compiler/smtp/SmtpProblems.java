package org.jamespep.compiler.smtp;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jamespep.mailets.delivery.Place;
import org.jamespep.mailets.delivery.Remark;
import org.jamespep.matchers.smtp.FilterFolder;
import org.jamespep.matchers.smtp.FilterLine;
import org.jamespep.matchers.text.Excerpt;

/** The problems that one message meets, each once. */
final class SmtpProblems implements FilterFolder.Complaints {
  private static final int MOST = 200;

  private final Set<Remark> remarks = new LinkedHashSet<>();
  private final List<Remark> warnings = new ArrayList<>();
  private Place place = new Place(FilterFolder.MAIL_RULES, 0);

  void moveTo(Place next) {
    place = next;
  }

  void add(String text) {
    add(place, text);
  }

  void add(Place where, String text) {
    if (remarks.size() < MOST) {
      remarks.add(new Remark(where, Excerpt.of(text, 500)));
    }
  }

  @Override
  public void badLine(String file, FilterLine.Rejected line) {
    add(new Place(file, line.line().number()), line.cause().reason());
  }

  @Override
  public void missingList(String name) {
    if (warnings.size() < MOST) {
      warnings.add(new Remark(place, noSuchList(name)));
    }
  }

  static String noSuchList(String name) {
    return "there is no list \""
        + Excerpt.of(name, 100)
        + "\" in the filters folder, so it counts as empty";
  }

  List<Remark> warnings() {
    return List.copyOf(warnings);
  }

  List<Remark> all() {
    return List.copyOf(remarks);
  }
}
