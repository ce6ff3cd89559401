package org.jamespep.it;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Resolves a JAR's references against a class path by reading bytecode, so any JDK can do it. */
final class Linkage extends Remapper {
  private final ClassLoader classPath;
  private final Map<String, Optional<ClassNode>> classes = new HashMap<>();
  private final Set<String> missing = new TreeSet<>();

  private Linkage(ClassLoader classPath) {
    this.classPath = classPath;
  }

  /**
   * The classes, fields and methods that PEP's own classes use or must have, but that are absent.
   */
  static Set<String> missing(Path jar, List<Path> james) throws IOException {
    List<URL> urls = new ArrayList<>(List.of(jar.toUri().toURL()));
    for (Path path : james) {
      urls.add(path.toUri().toURL());
    }
    try (var loader =
            new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
        var zip = new ZipFile(jar.toFile())) {
      var linkage = new Linkage(loader);
      for (String name : zip.stream().map(ZipEntry::getName).toList()) {
        if (name.endsWith(".class") && !name.startsWith("org/jamespep/shaded/")) {
          linkage.check(
              linkage.find(name.substring(0, name.length() - ".class".length())).orElseThrow());
        }
      }
      return linkage.missing;
    }
  }

  private void check(ClassNode type) {
    type.accept(new ClassRemapper(new ClassNode(), this));
    if ((type.access & Opcodes.ACC_ABSTRACT) != 0) {
      return;
    }
    Map<Boolean, Set<String>> byAbstract =
        lineage(type.name)
            .flatMap(owner -> owner.methods.stream())
            .collect(
                Collectors.partitioningBy(
                    method -> (method.access & Opcodes.ACC_ABSTRACT) != 0,
                    Collectors.mapping(Linkage::signature, Collectors.toSet())));
    byAbstract.get(true).stream()
        .filter(method -> !byAbstract.get(false).contains(method))
        .forEach(method -> missing.add(type.name + "." + method));
  }

  @Override
  public String map(String name) {
    // The JVM skips an annotation that it cannot find, and these mean nothing at run time.
    if (find(name).isEmpty() && !name.matches("org/jspecify/.*|com/google/errorprone/.*")) {
      missing.add(name);
    }
    return name;
  }

  @Override
  public String mapMethodName(String owner, String name, String descriptor) {
    Stream<ClassNode> owners = name.equals("<init>") ? find(owner).stream() : lineage(owner);
    if (isChecked(owner)
        && owners
            .flatMap(type -> type.methods.stream())
            .noneMatch(method -> signature(method).equals(name + descriptor))) {
      missing.add(owner + "." + name + descriptor);
    }
    return name;
  }

  @Override
  public String mapFieldName(String owner, String name, String descriptor) {
    if (isChecked(owner)
        && lineage(owner)
            .flatMap(type -> type.fields.stream())
            .noneMatch(field -> field.name.equals(name) && field.desc.equals(descriptor))) {
      missing.add(owner + "." + name + ":" + descriptor);
    }
    return name;
  }

  private boolean isChecked(String owner) {
    return !owner.startsWith("java/") && find(owner).isPresent();
  }

  private static String signature(MethodNode method) {
    return method.name + method.desc;
  }

  private Stream<ClassNode> lineage(String name) {
    return find(name).stream()
        .flatMap(
            type ->
                Stream.concat(
                    Stream.of(type),
                    Stream.concat(Stream.ofNullable(type.superName), type.interfaces.stream())
                        .flatMap(this::lineage)));
  }

  private Optional<ClassNode> find(String name) {
    return classes.computeIfAbsent(name, this::read);
  }

  private Optional<ClassNode> read(String name) {
    try (InputStream in = classPath.getResourceAsStream(name + ".class")) {
      if (in == null) {
        return Optional.empty();
      }
      var type = new ClassNode();
      new ClassReader(in).accept(type, ClassReader.SKIP_DEBUG);
      return Optional.of(type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
