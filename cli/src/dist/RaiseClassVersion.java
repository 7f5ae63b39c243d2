import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import picocli.CommandLine;

/**
 * A step of the build: copies picocli's jar from the class path into a folder, with its classes
 * raised from Java 5's format to Java 7's. JDK 25 leaves classes that have no stack maps out of an
 * AOT cache, with all that implement them, and loading those would be a fifth of a short run.
 */
final class RaiseClassVersion {
  private static final ClassFileVersion VERSION = ClassFileVersion.of(ClassFile.JAVA_7_VERSION, 0);
  private static final String NOTICE =
      "Resolvent's build raised the version of these class files, and added their stack maps.\n";

  private RaiseClassVersion() {}

  public static void main(String[] args) throws IOException, URISyntaxException {
    Path jar =
        Path.of(CommandLine.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path copy = Files.createDirectories(Path.of(args[0])).resolve(jar.getFileName());
    try (var in = new ZipFile(jar.toFile());
        var out = new ZipOutputStream(Files.newOutputStream(copy))) {
      for (ZipEntry entry : Collections.list(in.entries())) {
        byte[] bytes = in.getInputStream(entry).readAllBytes();
        String name = entry.getName();
        put(out, name, entry.getTime(), name.endsWith(".class") ? raise(bytes) : bytes);
      }
      long time = in.entries().nextElement().getTime();
      put(out, "META-INF/CHANGES.txt", time, NOTICE.getBytes(UTF_8));
    }
  }

  /** Writing a method's code again is what makes its stack map. */
  private static byte[] raise(byte[] bytes) {
    ClassModel model = ClassFile.of().parse(bytes);
    if (model.majorVersion() >= VERSION.majorVersion()) {
      return bytes;
    }
    ClassTransform version =
        (builder, part) -> builder.with(part instanceof ClassFileVersion ? VERSION : part);
    var hierarchy = ClassHierarchyResolver.ofResourceParsing(CommandLine.class.getClassLoader());
    return ClassFile.of(ClassFile.ClassHierarchyResolverOption.of(hierarchy))
        .transformClass(
            model,
            ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL).andThen(version));
  }

  private static void put(ZipOutputStream out, String name, long time, byte[] bytes)
      throws IOException {
    var entry = new ZipEntry(name);
    entry.setTime(time);
    out.putNextEntry(entry);
    out.write(bytes);
  }
}
