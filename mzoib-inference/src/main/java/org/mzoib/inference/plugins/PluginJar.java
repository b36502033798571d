package org.mzoib.inference.plugins;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.InvalidInputException;

/**
 * One jar in a plugin folder.
 *
 * <p>{@link ServiceLoader} ignores the {@code provides} of a jar that a class loader opens, and cannot say which jar a
 * fault came from, so both kinds of declaration are read here.
 */
public final class PluginJar {
    private final Path path;
    private final ClassLoader loader;

    private PluginJar(Path path, ClassLoader loader) {
        this.path = path;
        this.loader = loader;
    }

    /**
     * A folder's jars. They share one class loader, so a plugin's libraries can lie beside it. Hidden files, such as
     * those that macOS leaves, are skipped.
     */
    public record Folder(List<PluginJar> jars, URLClassLoader loader) {}

    public static Folder open(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> jars = files.filter(
                            file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar")
                                    && !file.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
            URL[] urls = new URL[jars.size()];
            for (int i = 0; i < urls.length; i++) {
                urls[i] = jars.get(i).toUri().toURL();
            }
            URLClassLoader loader = new URLClassLoader(urls, CopulaFamily.class.getClassLoader());
            return new Folder(
                    jars.stream().map(jar -> new PluginJar(jar, loader)).toList(), loader);
        } catch (IOException unreadable) {
            throw new InvalidInputException(
                    "unreadable_file",
                    "The plugin folder " + folder + " cannot be read. Give a folder that holds jar files.");
        }
    }

    /** Hands over each provider of a service that this jar declares, and returns their number. */
    public <T> int load(Class<T> service, Consumer<T> receiver) {
        try {
            Set<String> names = providers(service.getName());
            for (String name : names) {
                receiver.accept(service.cast(instantiate(Class.forName(name, true, loader))));
            }
            return names.size();
        } catch (IOException | ReflectiveOperationException | LinkageError | RuntimeException fault) {
            if (fault instanceof InvalidInputException invalid
                    && String.valueOf(invalid.getMessage()).startsWith(toString())) {
                throw invalid;
            }
            throw new InvalidInputException(
                    "broken_plugin",
                    "The plugin " + path + " is broken: " + (fault.getCause() == null ? fault : fault.getCause())
                            + (fault instanceof ClassNotFoundException
                                    ? ". Give the class's full name in META-INF/services, or add the class to the jar."
                                    : ". Rebuild it for this version of mzoib and Java, or remove it."));
        }
    }

    private static Object instantiate(Class<?> type) throws ReflectiveOperationException {
        for (Method method : type.getMethods()) {
            if (method.getName().equals("provider")
                    && method.getParameterCount() == 0
                    && Modifier.isStatic(method.getModifiers())) {
                return method.invoke(null);
            }
        }
        return type.getConstructor().newInstance();
    }

    private Set<String> providers(String service) throws IOException {
        Set<String> names = new LinkedHashSet<>();
        try (JarFile jar = new JarFile(path.toFile(), true, ZipFile.OPEN_READ, Runtime.version())) {
            JarEntry listing = jar.getJarEntry("META-INF/services/" + service);
            if (listing != null) {
                new String(jar.getInputStream(listing).readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .map(line -> line.replaceFirst("#.*", "").strip())
                        .filter(line -> !line.isEmpty())
                        .forEach(names::add);
            }
            JarEntry descriptor = jar.getJarEntry("module-info.class");
            if (descriptor != null) {
                ModuleDescriptor.read(jar.getInputStream(descriptor)).provides().stream()
                        .filter(provides -> provides.service().equals(service))
                        .forEach(provides -> names.addAll(provides.providers()));
            }
        }
        return names;
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
