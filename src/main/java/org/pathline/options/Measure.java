package org.pathline.options;

import java.util.Optional;
import org.pathline.tracks.Units;

/** What an option measures, so that a dialog can give its unit. */
public enum Measure {
    NONE,
    LENGTH,
    TIME,
    SPEED,
    DENSITY,
    VISCOSITY,
    ANGLE;

    /** Where the units of the data are not known yet, it names them in words. */
    public String unit(Optional<Units> known) {
        String length = known.map(Units::length).orElse("length unit");
        String time = known.map(Units::time).orElse("time unit");
        boolean si = known.map(units -> Units.factor(length, "m").isPresent()
                        && Units.factor(time, "s").isPresent())
                .orElse(true);
        return switch (this) {
            case NONE -> "";
            case LENGTH -> length;
            case TIME -> time;
            case SPEED -> length + "/" + time;
            case DENSITY -> si ? "kg/m\u00B3" : "any unit";
            case VISCOSITY -> si ? "m\u00B2/s" : length + "\u00B2/" + time;
            case ANGLE -> "degrees";
        };
    }
}
