package org.jamespep.mailets;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.mailets.compose.Address;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.FileUse;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Template;

/**
 * One parameter of an action or a command.
 *
 * @param name its element in mailetcontainer.xml, and its name in errors
 * @param check applied when the rules are compiled, or at delivery if the value has references
 * @param fileKind what the action does with the file, if the value names one
 */
public record Parameter(
    String name, Kind kind, boolean required, Check check, Optional<FileUse.Kind> fileKind) {
  /** How the value is expanded. */
  public enum Kind {
    /** Text that may have line breaks. */
    TEXT,
    /** Text on one line. */
    LINE,
    /** A file that is looked for in the account and then among the global files. */
    FILE_TO_READ,
    /** A file of the account, which the rules must be allowed to write. */
    FILE_TO_WRITE,
    /** An IMAP folder. */
    FOLDER,
    /** An IMAP flag. Only a constant is checked: what a reference gives is made into a keyword. */
    FLAG
  }

  /** Refuses a value that the action could not use. */
  @FunctionalInterface
  public interface Check {
    void accept(String value) throws BadSyntax;
  }

  private static final Check ADDRESS = Address::parse;

  /** James takes a dot for a folder level too, and refuses the other three. */
  private static final Pattern NOT_PLAIN_IN_FOLDER = Pattern.compile("[/.%*#]");

  /**
   * A file to read is taken for a reply file, and one to write for output. {@link #file} can say
   * more.
   */
  public Parameter(String name, Kind kind, boolean required, Check check) {
    this(
        name,
        kind,
        required,
        check,
        switch (kind) {
          case FILE_TO_READ -> Optional.of(FileUse.Kind.REPLY);
          case FILE_TO_WRITE -> Optional.of(FileUse.Kind.OUTPUT);
          case TEXT, LINE, FOLDER, FLAG -> Optional.empty();
        });
  }

  public static Parameter file(FileUse.Kind use) {
    Kind kind = use.isWritten() ? Kind.FILE_TO_WRITE : Kind.FILE_TO_READ;
    return new Parameter("file", kind, true, value -> {}, Optional.of(use));
  }

  public static Parameter of(String name, Kind kind) {
    return new Parameter(name, kind, true, value -> {});
  }

  public static Parameter line(String name, Check check) {
    return new Parameter(name, Kind.LINE, true, check);
  }

  public static Parameter address(String name) {
    return line(name, ADDRESS);
  }

  @Internal
  public boolean isAddress() {
    return check.equals(ADDRESS);
  }

  public Parameter optional() {
    return new Parameter(name, kind, false, check, fileKind);
  }

  String expand(Template value, Scope scope) throws CannotTell {
    return switch (kind) {
      case TEXT -> value.expand(scope);
      case LINE, FLAG -> value.expand(scope, Template::oneLine);
      case FILE_TO_READ, FILE_TO_WRITE -> value.expandFileName(scope);
      case FOLDER ->
          value.expandName(
              scope, text -> NOT_PLAIN_IN_FOLDER.matcher(Template.oneLine(text)).replaceAll("_"));
    };
  }
}
