package org.qorral.compatibility;

import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChangeType;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/** The public classes outside {@code internal} packages and their supertypes, without any code. */
record Api(Map<String, ClassNode> classes) {
  private static final int VISIBLE = ACC_PUBLIC | ACC_PROTECTED;

  /** These break only a user's implementation of an interface. */
  private static final Set<JApiCompatibilityChangeType> ADDITIONS =
      EnumSet.of(
          JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE,
          JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE);

  /** Reads Qorral's classes from jars and class folders. */
  static Api of(List<Path> classPath) throws IOException {
    Map<String, ClassNode> all = new TreeMap<>();
    for (Path entry : classPath) {
      if (Files.isDirectory(entry)) {
        read(entry.resolve("org/qorral"), all);
      } else if (Files.exists(entry)) {
        try (FileSystem jar = FileSystems.newFileSystem(entry)) {
          read(jar.getPath("org/qorral"), all);
        }
      }
    }
    Api api = new Api(new TreeMap<>());
    all.values().stream().filter(type -> isPublic(type, all)).forEach(t -> api.add(t.name, all));
    return api;
  }

  private static void read(Path folder, Map<String, ClassNode> all) throws IOException {
    try (Stream<Path> files = Files.exists(folder) ? Files.walk(folder) : Stream.of()) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        ClassNode type = new ClassNode();
        new ClassReader(Files.readAllBytes(file))
            .accept(type, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
        type.fields.removeIf(field -> (field.access & VISIBLE) == 0);
        type.methods.removeIf(method -> (method.access & VISIBLE) == 0);
        all.put(type.name, type);
      }
    }
  }

  private static boolean isPublic(ClassNode type, Map<String, ClassNode> all) {
    ClassNode outer = all.get(type.nestHostClass == null ? type.name : type.nestHostClass);
    return (type.access & outer.access & ACC_PUBLIC) != 0 && !type.name.contains("/internal/");
  }

  private void add(String name, Map<String, ClassNode> all) {
    ClassNode type = all.get(name);
    if (type != null && classes.put(name, type) == null) {
      add(type.superName, all);
      type.interfaces.forEach(parent -> add(parent, all));
    }
  }

  /** The same API always gives the same bytes. */
  Path write(Path jar) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (ClassNode type : classes.values()) {
        ClassWriter writer = new ClassWriter(0);
        type.accept(writer);
        ZipEntry entry = new ZipEntry(type.name + ".class");
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        out.putNextEntry(entry);
        out.write(writer.toByteArray());
      }
    }
    return jar;
  }

  /** Each change since {@code released} that breaks a user's source or classes. */
  List<String> breaks(Api released, Path scratch) throws IOException {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    List<String> found = new ArrayList<>();
    for (JApiClass type :
        new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(released.write(scratch.resolve("old.jar")).toFile(), "old"),
                new JApiCmpArchive(write(scratch.resolve("new.jar")).toFile(), "new"))) {
      String name = type.getFullyQualifiedName();
      ClassNode before = released.classes.get(name.replace('.', '/'));
      if (before == null || !isPublic(before, released.classes)) {
        continue;
      }
      // Nobody else implements a sealed type, or the interface of a protocol message.
      boolean closed = before.permittedSubclasses != null || name.endsWith("OrBuilder");
      collect(name, type, closed, found);
      collect(name, type.getSuperclass(), closed, found);
      type.getInterfaces().forEach(parent -> collect(name, parent, closed, found));
      type.getConstructors().forEach(made -> collect(name + " constructor", made, closed, found));
      type.getFields()
          .forEach(field -> collect(name + "." + field.getName(), field, closed, found));
      type.getMethods().forEach(call -> collect(name + "." + call.getName(), call, closed, found));
      ClassNode now = classes.get(before.name);
      if (now != null && now.permittedSubclasses != null && !closed && !isEnum(now)) {
        found.add(name + ": CLASS_NOW_SEALED");
      }
    }
    return found;
  }

  private static boolean isEnum(ClassNode type) {
    return type.superName.equals("java/lang/Enum");
  }

  private static void collect(
      String place, JApiCompatibility part, boolean closed, List<String> found) {
    part.getCompatibilityChanges().stream()
        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
        .filter(change -> !(closed && ADDITIONS.contains(change.getType())))
        .forEach(change -> found.add(place + ": " + change.getType()));
  }
}
