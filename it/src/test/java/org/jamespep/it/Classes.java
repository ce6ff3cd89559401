package org.jamespep.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** The compiled main classes of every module of a checkout, by their internal names. */
record Classes(Map<String, ClassNode> byName) {
  static Classes in(Path checkout) throws IOException {
    Map<String, ClassNode> found = new TreeMap<>();
    try (Stream<Path> modules = Files.list(checkout)) {
      for (Path folder :
          modules
              .map(module -> module.resolve("target/classes"))
              .filter(Files::isDirectory)
              .toList()) {
        try (Stream<Path> files = Files.walk(folder)) {
          for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
            ClassNode type = new ClassNode();
            new ClassReader(Files.readAllBytes(file)).accept(type, 0);
            found.put(type.name, type);
          }
        }
      }
    }
    return new Classes(found);
  }

  /** The type, and then each that it is nested in. */
  Stream<ClassNode> outwards(ClassNode type) {
    return Stream.iterate(
            type.name,
            name -> !name.isEmpty(),
            name -> name.substring(0, Math.max(0, name.lastIndexOf('$'))))
        .map(byName::get);
  }

  boolean isPublic(ClassNode type) {
    return outwards(type).allMatch(each -> (each.access & Opcodes.ACC_PUBLIC) != 0);
  }

  boolean isInternal(ClassNode type) {
    return outwards(type)
        .flatMap(each -> Stream.ofNullable(each.invisibleAnnotations).flatMap(List::stream))
        .anyMatch(mark -> mark.desc.equals("Lorg/jamespep/Internal;"));
  }
}
