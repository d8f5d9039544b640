package org.pathline.io.samples;

import java.util.Arrays;
import java.util.Optional;
import org.pathline.tracks.Units;

/** The units that a file states or implies, as symbols. Each is empty if it is not known. */
public final class FileUnits {
    /** Of each axis. */
    public final String[] length = {"", "", ""};
    /** Of each component of a snapshot's velocities. */
    public final String[] speed = {"", "", ""};

    public String time = "";
    /** What the format's files are usually in, for those that do not say. */
    public String usualLength = "";

    public String usualTime = "";

    public void set(String lengthUnit, String timeUnit) {
        Arrays.fill(length, Units.symbol(lengthUnit));
        time = Units.symbol(timeUnit);
    }

    /** The time in the unit of the velocities, if they have one. */
    public Optional<String> timeOfSpeed() {
        return Arrays.stream(speed)
                .flatMap(unit -> Units.ofSpeed(unit).stream())
                .map(Units::time)
                .findFirst();
    }
}
