package org.jamespep.compiler.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.text.Word;
import org.jamespep.matchers.text.Words;
import org.jspecify.annotations.Nullable;

/** The words of other filters, such as Sieve, procmail, Gmail and Outlook, with PEP's own. */
@Internal
public final class ForeignWords {
  private static final String RULE = "a rule is one line, as in: delete if subject contains \"x\"";
  private static final String VACATION =
      "to answer and keep the mail, put the text in a file and write: vacation if true \"away.txt\"";
  private static final Pattern JOINED_TEST = Pattern.compile("([\\w-]++)(=~|[=<>]=?|!=|:)(.++)");

  private static final Map<String, String> ACTIONS = new HashMap<>();
  private static final Map<String, String> TESTS = new HashMap<>();
  private static final Map<String, String> CONNECTIVES = new HashMap<>();

  static {
    add(
        ACTIONS,
        own("delete"),
        "discard,drop,trash,remove,erase,kill,block,ignore,blackhole,/dev/null");
    add(ACTIONS, own("folder"), "fileinto,file,moveto,put,store,mailbox,categorize");
    add(ACTIONS, own("foldercopy"), "copyto,filecopy,copyfolder");
    add(ACTIONS, "write \"mark\" for a keyword, or \"foldercopy\" for a folder", "label");
    add(
        ACTIONS,
        "write \"mark\", as in: mark if subject contains \"x\" read",
        "setflag,flag,star,read,seen,markread,markas,keyword");
    add(
        ACTIONS,
        "write \"folder\", as in: folder if subject contains \"x\" to Spam",
        "junk,spam,quarantine");
    add(ACTIONS, own("bounce"), "reject,ereject,refuse,deny,return");
    add(ACTIONS, own("forward"), "redirect,send,sendto,resend,fwd,!");
    add(ACTIONS, own("copy"), "cc,bcc");
    add(ACTIONS, own("keep"), "accept,allow,deliver,pass,whitelist,inbox");
    // Without these, the nearest spelling or the reader's own guess would be exit, which drops
    // mail.
    add(
        ACTIONS,
        own("stop") + " To end the rules and keep the mail, write: stop if true",
        "stop,halt,quit,break,abort");
    add(ACTIONS, VACATION, "autoreply,outofoffice,away,autorespond,respond,answer");
    add(ACTIONS, own("insert"), "add,tag");
    add(ACTIONS, own("setheader"), "replaceheader,changeheader,editheader,rewrite");
    add(ACTIONS, own("removeheader"), "deleteheader,delheader,stripheader,dropheader");
    add(ACTIONS, own("exec"), "pipe,run,execute,|");
    add(ACTIONS, own("jump"), "goto,skip");
    add(ACTIONS, "a variable is set as in: Name=value", "let");
    add(ACTIONS, "PEP needs no such line", "require");
    add(ACTIONS, "a comment starts with #", "//,/*,--,rem");
    add(ACTIONS, RULE, "then,else,elsif,elif,elseif,endif,end,when,unless,{,},0,*");

    add(TESTS, own("is"), "=,==,===,eq,equal,exactly");
    add(TESTS, own("is not"), "!=,<>,ne,isnt,isn't,isnot,not equals,not equal,not is");
    add(TESTS, own("contains"), "has,have,includes,include,including,containing,mentions,with");
    add(
        TESTS,
        own("does not contain"),
        "doesn't contain,doesnt contain,doesn't have,does not have,does not include,not contains,not contain,excludes,lacks,without");
    add(TESTS, own("starts with"), "starts,start,startswith,beginswith");
    add(TESTS, own("matches"), "like,glob");
    add(TESTS, own("does not match"), "doesn't match,not matches,not like");
    add(TESTS, own("regex"), "~,=~,~=,regexp,rlike");
    add(TESTS, own("does not regex"), "!~");
    add(TESTS, own("is in"), "in");
    add(TESTS, own("is not in"), "not in");
    add(TESTS, own(">"), "over,above,greater,larger,bigger,more,exceeds,gt");
    add(TESTS, own(">="), "=>,ge,at least,≥");
    add(TESTS, own("<="), "=<,le,at most,≤");
    add(TESTS, own("<"), "under,below,less,smaller,fewer,lt");
    add(TESTS, own("ends with"), "end,endswith,ending");
    add(TESTS, own("does not end with"), "doesn't end,not ends");
    add(TESTS, own("exists"), "exist,present");
    add(TESTS, own("does not exist"), "missing,absent,doesn't exist,not exists");

    add(CONNECTIVES, "leave it out: the action comes first, and its parameters last", "then,do,{");
    add(CONNECTIVES, "leave it out: most actions end the rules by themselves", "stop");
    add(CONNECTIVES, own("to"), "into,in,->,=>");
    add(CONNECTIVES, "leave it out", "as,days");
    add(CONNECTIVES, own("or"), "||,|");
    add(CONNECTIVES, own("and"), "&&,&,if");
    add(CONNECTIVES, own("and not"), "unless,except,but,not");
    add(CONNECTIVES, "every test comes before the action's parameters", "and,or");
    add(CONNECTIVES, "mail that this rule does not take goes on to the next line", "else");
  }

  private ForeignWords() {}

  private static void add(Map<String, String> table, String advice, String words) {
    Stream.of(words.split(",", -1)).forEach(word -> table.put(word, "; " + advice));
  }

  private static String own(String word) {
    return "did you mean \"" + word + "\"?";
  }

  /** Sieve puts a colon before some words and a semicolon after others. */
  private static String key(String typed) {
    return typed.toLowerCase(Locale.ROOT).replace('’', '\'').replaceAll("^:|[;:]$", "");
  }

  /** Each hint is the end of an error's sentence. */
  static Optional<String> action(String typed) {
    return Optional.ofNullable(ACTIONS.get(key(typed)));
  }

  /** For a rule with no {@code if} that does not parse. Sieve has an action of that name too. */
  static Optional<BadSyntax> withoutCondition(Word action) {
    return action.is("vacation")
        ? Optional.of(action.error("the condition is missing; " + VACATION))
        : Optional.empty();
  }

  static Optional<String> test(String typed) {
    return Optional.ofNullable(TESTS.get(key(typed)));
  }

  /** For a line that starts with {@code if}: names PEP's word for the action that comes later. */
  static String laterAction(String line) {
    return Stream.of(line.replaceAll("\"[^\"]*+\"", " ").split("[\\s{}]++", -1))
        .dropWhile(
            word ->
                !word.equalsIgnoreCase("then")
                    && !word.endsWith(";")
                    && !word.equalsIgnoreCase("fileinto"))
        .filter(word -> !word.equalsIgnoreCase("then") && !word.isEmpty())
        .findFirst()
        .flatMap(word -> action(word).map(hint -> ". PEP has no \"" + key(word) + "\"" + hint))
        .orElse("");
  }

  /** For what stands where the header belongs, such as {@code from:bob} or {@code when}. */
  static Optional<BadSyntax> inPlaceOfFields(Word fields) {
    if (fields.is("when") || fields.is("where") || fields.is("unless")) {
      return Optional.of(
          fields.error(
              "did not expect " + fields + " here; " + own(fields.is("unless") ? "if not" : "if")));
    }
    if (fields.is("anyof") || fields.is("allof")) {
      return Optional.of(
          unexpected(
              fields, "; put \"" + (fields.is("anyof") ? "or" : "and") + "\" between the tests"));
    }
    Matcher joined = JOINED_TEST.matcher(fields.text());
    if (!joined.matches() || Fields.modifierNames().contains(key(joined.group(1)))) {
      return Optional.empty();
    }
    String test =
        switch (joined.group(2)) {
          case "=", "==" -> "is";
          case "!=" -> "is not";
          case "=~" -> "regex";
          case ":" -> "contains";
          default -> joined.group(2);
        };
    return Optional.of(
        fields.error(
            "the test is a word of its own, as in: "
                + String.join(" ", joined.group(1), test, joined.group(3))));
  }

  /** A better error for a rule whose parameters were refused, if a foreign word is among them. */
  public static Optional<BadSyntax> amongParameters(Term condition, List<Word> words) {
    Optional<Word> value =
        condition.last() instanceof Term.Test test && test.name() == TestName.IS
            ? Optional.of(test.value())
            : Optional.empty();
    return Stream.of(
            value.stream().flatMap(word -> lookUp(word, TESTS)),
            words.stream()
                .flatMap(
                    word ->
                        startsComment(word) && words.size() > 1
                            ? Stream.of(Words.surplus(word))
                            : lookUp(word, CONNECTIVES)),
            Sizes.unknownUnit(condition, words, word -> false).stream())
        .flatMap(errors -> errors)
        .findFirst();
  }

  public static boolean startsComment(Word word) {
    return !word.quoted() && word.text().startsWith("#");
  }

  private static Stream<BadSyntax> lookUp(Word word, Map<String, String> table) {
    return Stream.ofNullable(word.quoted() ? null : table.get(key(word.text())))
        .map(hint -> unexpected(word, hint));
  }

  private static BadSyntax unexpected(Word word, @Nullable String hint) {
    return word.error("did not expect " + word + " here" + hint);
  }
}
