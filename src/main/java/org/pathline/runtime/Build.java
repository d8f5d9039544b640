package org.pathline.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/**
 * Which Pathline this is.
 *
 * @param version rises with each release
 * @param id the commit that it was built from. Changed sources, or ones without a history, add the time of the build.
 */
public record Build(String version, String id) {
    public static final Build CURRENT = of(read());

    /** Maven leaves the name of a property in place of one that it does not know. */
    static Build of(Properties made) {
        String commit = made.getProperty("commit");
        String time = made.getProperty("time");
        String id = !commit.matches("\\p{XDigit}+")
                ? time
                : Boolean.parseBoolean(made.getProperty("changed")) ? commit + "+" + time : commit;
        return new Build(made.getProperty("version"), id);
    }

    private static Properties read() {
        try (InputStream in = Build.class.getResourceAsStream("build.properties")) {
            Properties made = new Properties();
            made.load(in);
            return made;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return version + " (build " + id + ")";
    }
}
