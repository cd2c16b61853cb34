package dev.ductus.it;

import java.util.concurrent.atomic.AtomicInteger;

/** Counts the ONNX Runtime sessions that one copy of Ductus's classes has open. */
final class Sessions {
    static final int OF_AN_ENGINE = 3;

    private Sessions() {}

    interface Classes {
        Class<?> load(String name) throws ClassNotFoundException;
    }

    static AtomicInteger counter(Classes classes) throws ReflectiveOperationException {
        java.lang.reflect.Field field =
                classes.load("dev.ductus.models.runtime.Network").getDeclaredField("OPEN_SESSIONS");
        field.setAccessible(true);
        return (AtomicInteger) field.get(null);
    }

    static int open(Classes classes) throws ReflectiveOperationException {
        return counter(classes).get();
    }
}
