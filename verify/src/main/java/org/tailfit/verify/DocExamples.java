package org.tailfit.verify;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;

/** Compiles and runs the blocks of Java in a Markdown page, each as the body of a method. */
public final class DocExamples {
    private static final Pattern BLOCK = Pattern.compile("^```java\n(.*?)^```$", Pattern.DOTALL | Pattern.MULTILINE);

    private DocExamples() {}

    public static List<String> blocks(Path page) throws IOException {
        return BLOCK.matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    /**
     * Throws if the block does not compile, or throws.
     *
     * @param declaration the one variable that the block may take as given, such as {@code double[] returns}
     */
    public static void run(String block, List<String> imports, String declaration, Object argument, Path folder)
            throws IOException, ReflectiveOperationException {
        String source = imports.stream().map(name -> "import " + name + ";\n").collect(Collectors.joining())
                + "public class Example { public static void run(" + declaration + ") throws Exception {\n" + block
                + "}}";
        Path file = Files.writeString(folder.resolve("Example.java"), source);
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        if (ToolProvider.getSystemJavaCompiler().run(null, errors, errors, "-proc:none", file.toString()) != 0) {
            throw new IllegalArgumentException(
                    "the example does not compile:\n" + errors.toString(Charset.defaultCharset()));
        }
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, DocExamples.class.getClassLoader())) {
            loader.loadClass("Example").getDeclaredMethods()[0].invoke(null, argument);
        } catch (InvocationTargetException e) {
            throw new IllegalStateException("the example threw:\n" + block, e);
        }
    }
}
