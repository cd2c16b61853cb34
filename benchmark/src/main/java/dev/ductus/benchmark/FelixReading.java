package dev.ductus.benchmark;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads a folder's files through the service in Felix. Takes a folder for Felix, the folder to read, and the bundles. */
public final class FelixReading {
    private FelixReading() {}

    public static void main(String[] arguments) throws ReflectiveOperationException, IOException {
        Object factory = Class.forName("org.apache.felix.framework.FrameworkFactory")
                .getConstructor()
                .newInstance();
        Object framework = call(factory, "newFramework", Map.of("org.osgi.framework.storage", arguments[0]));
        call(framework, "start");
        try (Stream<Path> files = Files.list(Path.of(arguments[1]))) {
            Object context = call(framework, "getBundleContext");
            List<Object> bundles = new ArrayList<>();
            for (String jar : List.of(arguments).subList(2, arguments.length)) {
                bundles.add(call(context, "installBundle", Path.of(jar).toUri().toString()));
            }
            for (Object bundle : bundles) {
                call(bundle, "start");
            }
            Object[] found = (Object[])
                    call(context, "getAllServiceReferences", "dev.ductus.osgi.DuctusService", "(objectClass=*)");
            Object service = call(context, "getService", found[0]);
            for (Path file : files.toList()) {
                call(service, "read", file);
            }
        } finally {
            call(framework, "stop");
        }
    }

    /** Felix is on the class path only when this runs. No name that is called has two methods with as many parameters. */
    private static Object call(Object target, String name, Object... arguments) throws ReflectiveOperationException {
        Method method = Stream.of(target.getClass().getMethods())
                .filter(found -> found.getName().equals(name) && found.getParameterCount() == arguments.length)
                .findFirst()
                .orElseThrow();
        method.setAccessible(true);
        return method.invoke(target, arguments);
    }
}
