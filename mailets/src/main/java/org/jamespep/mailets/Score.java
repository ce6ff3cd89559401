package org.jamespep.mailets;

import java.util.List;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.matchers.BadSyntax;

/** {@code score +N}, {@code -N} or {@code =N}: changes the score. */
public final class Score extends PepMailet {
  private static final Pattern WHOLE_NUMBER = Pattern.compile("[+-]?\\d{1,12}");
  private static final List<Parameter> PARAMETERS =
      List.of(Parameter.line("points", Score::points));

  public Score() {
    super(Role.CARRIES_ON, PARAMETERS);
  }

  static long points(String text) throws BadSyntax {
    String number = text.startsWith("=") || text.startsWith("+-") ? text.substring(1) : text;
    if (!WHOLE_NUMBER.matcher(number).matches()) {
      throw new BadSyntax("expected a whole number, such as +5, -5 or =5, not \"" + text + "\"");
    }
    return Long.parseLong(number);
  }

  @Internal
  @Override
  public OnStoredMail onStoredMail() {
    return OnStoredMail.STEERS;
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws BadSyntax {
    long base = args.get(0).startsWith("=") ? 0 : delivery.memory().score();
    delivery.memory().setScore(base + points(args.get(0)));
    return Flow.NEXT;
  }
}
