package org.jamespep.it;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/**
 * What code outside PEP can count on, one fact to a line. With a built checkout as its argument, it
 * prints the lines to keep for a release.
 */
final class Signatures {
  private static final int VISIBLE = Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED;

  private Signatures() {}

  public static void main(String[] args) throws IOException {
    of(Classes.in(Path.of(args[0])), false).forEach(System.out::println);
  }

  /** With {@code inherited}, a type also has the facts of those of ours that it extends. */
  static SortedSet<String> of(Classes classes, boolean inherited) {
    SortedSet<String> facts = new TreeSet<>();
    for (ClassNode type : classes.byName().values()) {
      if (classes.isPublic(type) && !classes.isInternal(type)) {
        String name = type.name + " ";
        facts.add(name + ((type.access & Opcodes.ACC_INTERFACE) == 0 ? "class" : "interface"));
        if ((type.access & Opcodes.ACC_FINAL) == 0 && type.permittedSubclasses == null) {
          facts.add(name + "open");
        }
        members(type, classes, inherited).forEach(member -> facts.add(name + member));
      }
    }
    return facts.stream()
        .map(fact -> fact.replace("org/jamespep/", ""))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static List<String> members(ClassNode type, Classes classes, boolean inherited) {
    List<String> members = new ArrayList<>();
    type.fields.stream()
        .filter(field -> isVisible(field.access))
        .forEach(field -> members.add(kind(field.access) + field.name + ":" + field.desc));
    type.methods.stream()
        .filter(method -> isVisible(method.access))
        .forEach(method -> members.add(kind(method.access) + method.name + method.desc));
    for (String parent :
        Stream.concat(Stream.of(type.superName), type.interfaces.stream()).toList()) {
      ClassNode ours = classes.byName().get(parent);
      if (ours == null ? !parent.startsWith("java/lang/") : classes.isPublic(ours)) {
        members.add("is " + parent);
      }
      if (ours != null && inherited) {
        members(ours, classes, true).stream()
            .filter(member -> !member.contains("<init>"))
            .forEach(members::add);
      }
    }
    return members;
  }

  private static boolean isVisible(int access) {
    return (access & VISIBLE) != 0 && (access & Opcodes.ACC_SYNTHETIC) == 0;
  }

  private static String kind(int access) {
    return ((access & Opcodes.ACC_PUBLIC) == 0 ? "protected " : "")
        + ((access & Opcodes.ACC_STATIC) == 0 ? "" : "static ")
        + ((access & Opcodes.ACC_ABSTRACT) == 0 ? "" : "abstract ");
  }
}
