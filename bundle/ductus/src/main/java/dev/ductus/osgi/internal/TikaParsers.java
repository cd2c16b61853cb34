package dev.ductus.osgi.internal;

import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import org.apache.tika.parser.Parser;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceRegistration;

/** Registers the bundle's parsers, for a container that has Tika. */
final class TikaParsers {
    private TikaParsers() {}

    static List<ServiceRegistration<Parser>> register(BundleContext context, EngineService engine) {
        return List.of(
                register(context, new OcrParser(engine), "dev.ductus.ocr-parser", 100),
                register(context, new StandInParser(engine), "dev.ductus.stand-in-parser", -100));
    }

    @SuppressWarnings("JdkObsolete")
    private static ServiceRegistration<Parser> register(
            BundleContext context, Parser parser, String name, int ranking) {
        return context.registerService(
                Parser.class,
                parser,
                new Hashtable<>(Map.of("component.name", name, Constants.SERVICE_RANKING, ranking)));
    }
}
