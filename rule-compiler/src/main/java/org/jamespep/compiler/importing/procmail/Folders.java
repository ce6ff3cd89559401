package org.jamespep.compiler.importing.procmail;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jamespep.compiler.importing.model.Impact;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Untranslatable;
import org.jamespep.compiler.importing.model.Workspace;

/** Turns the path of an mbox, a Maildir or an MH folder into the name of an IMAP folder. */
final class Folders {
  static final String NOWHERE = "/dev/null";

  /** Holds a reference's place while a path is worked on as text. No path can have it. */
  private static final String GAP = "\0";

  private static final Pattern HOME = Pattern.compile("^/(?:home|users|Users|usr/home)/[^/]++");
  private static final Pattern SPOOL = Pattern.compile("/(?:var|usr)/(?:spool/)?mail/[^/]++");
  private static final Pattern USUAL_ROOT = Pattern.compile("(?i)^~(?:/\\.?mail(?:dir)?)?(?:/|$)");

  private final Variables variables;
  private final Workspace workspace;
  private final Source source;

  Folders(Variables variables, Workspace workspace, Source source) {
    this.variables = variables;
    this.workspace = workspace;
    this.source = source;
  }

  Node store(Phrase given, boolean asCopy) throws Untranslatable {
    String root = absolute(setting("MAILDIR"), Variables.HOME);
    String path = absolute(withGaps(given), root);
    if (path.equals(absolute(setting("DEFAULT"), root)) || SPOOL.matcher(path).matches()) {
      return Node.keep(source);
    }
    String name;
    if (!root.equals(Variables.HOME) && (path + "/").startsWith(root + "/")) {
      name = path.substring(root.length());
    } else if (path.startsWith(Variables.HOME)) {
      name = USUAL_ROOT.matcher(path).replaceFirst("");
    } else if (path.startsWith("/dev/")) {
      throw new Untranslatable("a device is not a folder");
    } else {
      name = path.substring(path.lastIndexOf('/') + 1);
      workspace.approximate(source, "a path outside the mail directory gives only its last name");
    }
    List<Phrase.Piece> references = references(given);
    return named(
        name,
        references.subList(Math.max(0, references.size() - gaps(name)), references.size()),
        asCopy);
  }

  /** For a name that is an IMAP folder's already. */
  Node named(Phrase name, boolean asCopy) throws Untranslatable {
    return named(withGaps(name), references(name), asCopy);
  }

  private Node named(String given, List<Phrase.Piece> references, boolean asCopy)
      throws Untranslatable {
    String name = given.replaceAll("[./]++", "/").replaceAll("^/|/$", "");
    if (name.isEmpty() || name.equalsIgnoreCase("inbox")) {
      return Node.keep(source);
    }
    if (name.contains("%") || gaps(name) != references.size()) {
      throw new Untranslatable("a folder cannot have this name");
    }
    String[] texts = name.split(GAP, -1);
    Phrase folder = Phrase.of(texts[0]);
    for (int i = 0; i < references.size(); i++) {
      Phrase.Piece piece = references.get(i);
      if (!Words.isDate(piece)) {
        workspace.approximate(source, "a . or / that a variable puts in a folder's name becomes _");
      }
      folder =
          folder
              .plus(Words.isDate(piece) ? Phrase.of(piece.text()) : Phrase.reference(piece.text()))
              .plus(Phrase.of(texts[i + 1]));
    }
    return asCopy
        ? Node.act(source, Impact.STORES_COPY, "foldercopy", folder)
        : Node.act(source, Impact.STORES, "move", folder);
  }

  private String setting(String name) {
    return variables.find(name).flatMap(Phrase::constant).orElse(Variables.HOME);
  }

  private static String absolute(String path, String directory) {
    boolean isRelative = !path.startsWith("/") && !path.startsWith(Variables.HOME);
    String tidy =
        ((isRelative ? directory + "/" + path : path) + "/")
            .replaceAll("/\\.(?=/)", "")
            .replaceAll("/++", "/")
            .replaceFirst("/$", "");
    return HOME.matcher(tidy).replaceFirst(Variables.HOME);
  }

  private static String withGaps(Phrase phrase) {
    return phrase.pieces().stream()
        .map(piece -> piece.isReference() ? GAP : piece.text())
        .collect(Collectors.joining());
  }

  private static List<Phrase.Piece> references(Phrase phrase) {
    return phrase.pieces().stream().filter(Phrase.Piece::isReference).toList();
  }

  private static int gaps(String name) {
    return name.length() - name.replace(GAP, "").length();
  }
}
