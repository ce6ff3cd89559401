package org.jamespep.matchers.smtp;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jamespep.matchers.CannotTell;

/** A string in an action, in which variables and groups expand once. */
public final class ActionString implements Formula {
  private static final Pattern REFERENCE =
      Pattern.compile("\\\\[0-9]|" + VariableName.WRITTEN.pattern());

  private final List<Formula> pieces = new ArrayList<>();
  private final boolean constant;

  public ActionString(String written) {
    java.util.regex.Matcher reference = REFERENCE.matcher(written);
    int end = 0;
    while (reference.find()) {
      addLiteral(written.substring(end, reference.start()));
      if (written.charAt(reference.start()) == '$') {
        pieces.add(VariableName.of(reference.group()));
      } else {
        int group = written.charAt(reference.start() + 1) - '0';
        pieces.add(scope -> Operand.of(scope.group(group)));
      }
      end = reference.end();
    }
    addLiteral(written.substring(end));
    constant = end == 0;
  }

  private void addLiteral(String text) {
    Operand literal = Operand.of(text);
    pieces.add(scope -> literal);
  }

  public boolean isConstant() {
    return constant;
  }

  /** An unset variable gives nothing. */
  public String expand(SmtpScope scope) throws CannotTell {
    StringBuilder out = new StringBuilder();
    for (Formula piece : pieces) {
      String text = textOf(piece, scope);
      scope.allowString((long) out.length() + text.length());
      out.append(text);
    }
    return out.toString();
  }

  private static String textOf(Formula piece, SmtpScope scope) throws CannotTell {
    try {
      return piece.evaluate(scope).string();
    } catch (UnsetVariable e) {
      return "";
    }
  }

  @Override
  public Operand evaluate(SmtpScope scope) throws CannotTell {
    return Operand.of(expand(scope));
  }
}
