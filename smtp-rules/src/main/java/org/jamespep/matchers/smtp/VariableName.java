package org.jamespep.matchers.smtp;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.HtmlLink;

/**
 * A variable as a rule names it.
 *
 * @param name in lower case, without $ or braces
 */
public record VariableName(String name) implements Formula {
  private static final String NAME =
      "(?i:form\\.config(?:\\.\\w++){1,8}|link\\.(?:address|text)\\b|#?[a-z_]\\w*+)";
  static final Pattern WRITTEN = Pattern.compile("\\$(?:\\{" + NAME + "\\}|" + NAME + ")");

  private static final String UNREADABLE = "unreadable";
  private static final String CONFIG = "form.config.";
  private static final Map<String, Formula> READ_ONLY =
      Map.ofEntries(
          fact("senderip", scope -> Operand.of(scope.envelope().clientIp())),
          fact("sender", scope -> Operand.of(scope.envelope().sender())),
          fact("helo", scope -> Operand.of(scope.envelope().helo())),
          fact("myip", scope -> Operand.of(scope.envelope().serverIp())),
          fact("authenticated", scope -> Operand.of(scope.envelope().authenticated())),
          // Rules of 0.1.0 may have a variable of this name, which then hides it.
          fact(
              UNREADABLE,
              scope -> scope.variables().find(UNREADABLE).orElse(Operand.of(scope.isUnreadable()))),
          fact("from", scope -> new Operand.Chars(scope.timeline().latest("from"))),
          fact("subject", scope -> new Operand.Chars(scope.timeline().latest("subject"))),
          fact("header", scope -> new Operand.Chars(scope.timeline().text())),
          fact("body", scope -> new Operand.Chars(scope.timeline().body())),
          fact("#to", scope -> Operand.of(scope.addresses("to").size())),
          fact("#cc", scope -> Operand.of(scope.addresses("cc").size())),
          fact("#bcc", scope -> Operand.of(scope.hiddenRecipients())),
          fact("#url", scope -> Operand.of(scope.timeline().countLinks(false))),
          fact("#img", scope -> Operand.of(scope.timeline().countLinks(true))),
          fact(
              "link.address",
              scope -> Operand.of(scope.timeline().link().map(HtmlLink::address).orElse(""))),
          fact(
              "link.text",
              scope -> Operand.of(scope.timeline().link().map(HtmlLink::text).orElse(""))));

  private static Map.Entry<String, Formula> fact(String name, Formula value) {
    return Map.entry(name, value);
  }

  static VariableName of(String written) {
    return new VariableName(written.replaceAll("[${}]", "").toLowerCase(Locale.ROOT));
  }

  static VariableName read(RuleText text) throws BadSyntax {
    int start = text.offset();
    VariableName variable = of(text.take(WRITTEN).orElseThrow(() -> text.expected("a variable")));
    if (variable.name.startsWith("#") && !variable.isReadOnly()) {
      throw new BadSyntax(
          "there is no $" + variable.name + "; the counts are $#To, $#Cc, $#Bcc, $#URL and $#IMG",
          start);
    }
    return variable;
  }

  public static VariableName readWritable(RuleText text) throws BadSyntax {
    int start = text.offset();
    VariableName variable = read(text);
    if (variable.isReadOnly()) {
      throw new BadSyntax("$" + variable.name + " is read-only", start);
    }
    return variable;
  }

  private boolean isReadOnly() {
    return (READ_ONLY.containsKey(name) && !name.equals(UNREADABLE)) || name.startsWith(CONFIG);
  }

  @Override
  public Operand evaluate(SmtpScope scope) throws CannotTell, UnsetVariable {
    Formula fact = READ_ONLY.get(name);
    if (fact != null) {
      return fact.evaluate(scope);
    }
    if (name.startsWith(CONFIG)) {
      return scope.folder().setting(name.substring(CONFIG.length()));
    }
    return scope.variables().find(name).orElseThrow(() -> new UnsetVariable(name));
  }

  /** As {@code +=} and its kind. An unset variable starts from 0, or from "" to add a string. */
  public Operand update(InfixOperator operator, Operand right, SmtpScope scope) throws CannotTell {
    boolean joins = operator == InfixOperator.PLUS && right instanceof Operand.Chars;
    Operand left =
        scope.variables().find(name).orElse(joins ? Operand.Chars.EMPTY : Operand.Whole.ZERO);
    Operand result = operator.apply(left, right, scope);
    scope.variables().set(name, result);
    return result;
  }
}
