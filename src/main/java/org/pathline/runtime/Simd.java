package org.pathline.runtime;

import java.util.Optional;

/**
 * Finds the versions of the hot loops that use the Vector API. They give the same bits as the plain ones, sooner. That
 * API is still incubating, so they are compiled apart and loaded by name, if at all.
 */
public final class Simd {
    private static final String MODULE = "jdk.incubator.vector";
    private static final int FEWEST_LANES = 4;

    static {
        addModule();
    }

    private Simd() {}

    /**
     * Adds the module to a JVM that was started without it; no attribute of a jar's manifest can. It works where
     * the JDK's module loader is exported: by the manifest of pathline.jar, and by Fiji's launcher.
     */
    private static void addModule() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, MODULE);
        } catch (ReflectiveOperationException e) {
            // The plain loops serve.
        }
    }

    /** The implementation that has the interface's name after "Simd", if this JVM runs it well. */
    public static <T> T orElse(Class<T> type, T plain) {
        return isWanted() ? find(type).orElse(plain) : plain;
    }

    /** The same, however slowly it may run. */
    public static <T> Optional<T> find(Class<T> type) {
        try {
            return Optional.of(Class.forName(type.getPackageName() + ".Simd" + type.getSimpleName())
                    .asSubclass(type)
                    .getConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException | LinkageError e) {
            return Optional.empty();
        }
    }

    /** Only HotSpot's own optimising compiler for x86 is known to turn these loops into vector instructions. */
    private static boolean isWanted() {
        return Boolean.parseBoolean(System.getProperty("pathline.simd", "true"))
                && System.getProperty("java.vm.name", "").endsWith("Server VM")
                && System.getProperty("java.vm.info", "").matches("mixed mode(, sharing)?")
                && !System.getProperty("java.vm.version", "").contains("jvmci")
                && System.getProperty("os.arch", "").matches("amd64|x86_64")
                && lanes() >= FEWEST_LANES;
    }

    private static int lanes() {
        try {
            Object species = Class.forName(MODULE + ".DoubleVector")
                    .getField("SPECIES_PREFERRED")
                    .get(null);
            return (Integer)
                    Class.forName(MODULE + ".VectorSpecies").getMethod("length").invoke(species);
        } catch (ReflectiveOperationException | LinkageError e) {
            return 0;
        }
    }
}
