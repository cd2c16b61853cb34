package dev.ductus.it;

import dev.ductus.document.testing.Project;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;

/** Apache Felix with the bundles that the manual lists. They share no class with the test, which calls them by reflection. */
final class Felix implements AutoCloseable {
    private final Framework framework;
    private final Map<String, Bundle> bundles = new HashMap<>();

    Felix(Path storage, Predicate<String> wanted) throws Exception {
        framework = new FrameworkFactory()
                .newFramework(Map.of(
                        "org.osgi.framework.storage",
                        storage.toString(),
                        "felix.bootdelegation.implicit",
                        "false",
                        "felix.service.urlhandlers",
                        "false"));
        framework.start();
        for (String name : Manual.example("osgi.md", "text", "ductus-bundle")
                .lines()
                .map(line -> line.split(" ", -1)[0])
                .filter(wanted)
                .toList()) {
            Path jar = name.endsWith(".jar")
                    ? Project.ROOT.resolve(name)
                    : Project.ROOT.resolve("integration-tests/felix/target/bundles/" + name.split(":", -1)[1] + ".jar");
            Bundle bundle = context().installBundle(jar.toUri().toString());
            bundles.put(bundle.getSymbolicName(), bundle);
        }
        for (Bundle bundle : context().getBundles()) {
            bundle.start();
        }
    }

    Bundle bundle(String symbolicName) {
        return bundles.get(symbolicName);
    }

    /** Null while there is none. */
    Object service(String type) throws Exception {
        ServiceReference<?>[] references = context().getAllServiceReferences(type, null);
        return references == null ? null : context().getService(references[0]);
    }

    int countServices(String type) throws Exception {
        ServiceReference<?>[] references = context().getAllServiceReferences(type, null);
        return references == null ? 0 : references.length;
    }

    ServiceReference<?>[] allServices() throws Exception {
        return context().getAllServiceReferences(null, null);
    }

    Bundle install(String jar) throws BundleException {
        return context()
                .installBundle(Project.ROOT
                        .resolve("integration-tests/felix/target/bundles/" + jar)
                        .toUri()
                        .toString());
    }

    void configure(String pid, Map<String, Object> properties) throws Exception {
        Object configuration = call(service("org.osgi.service.cm.ConfigurationAdmin"), "getConfiguration", pid, "?");
        call(configuration, "update", FrameworkUtil.asDictionary(properties));
    }

    void update(Bundle bundle) throws BundleException, InterruptedException {
        CountDownLatch refreshed = new CountDownLatch(1);
        bundle.update();
        framework.adapt(FrameworkWiring.class).refreshBundles(null, event -> refreshed.countDown());
        refreshed.await();
    }

    /** Calls the public method that takes these arguments. */
    static Object call(Object target, String name, Object... arguments) throws Exception {
        Method method = Arrays.stream(target.getClass().getMethods())
                .filter(found -> found.getName().equals(name)
                        && found.getParameterCount() == arguments.length
                        && IntStream.range(0, arguments.length)
                                .allMatch(i -> found.getParameterTypes()[i].isInstance(arguments[i])))
                .findFirst()
                .orElseThrow();
        method.trySetAccessible();
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof Exception cause ? cause : e;
        }
    }

    private BundleContext context() {
        return framework.getBundleContext();
    }

    @Override
    public void close() throws BundleException {
        framework.stop();
        try {
            framework.waitForStop(60_000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
