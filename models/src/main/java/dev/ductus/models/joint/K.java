package dev.ductus.models.joint;

public final class K {
    public static double of(String name, double otherwise) {
        return Double.parseDouble(System.getProperty("k." + name, "" + otherwise));
    }
}
