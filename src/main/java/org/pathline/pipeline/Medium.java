package org.pathline.pipeline;

import org.pathline.options.Options;

/** What flows. Water and air are at 20 degrees Celsius and one atmosphere. */
public enum Medium {
    WATER,
    AIR,
    /** Whatever {@link Settings#DENSITY} and {@link Settings#VISCOSITY} say. */
    OTHER;

    /** The options, with this medium's properties wherever they give none. */
    Options complete(Options options) {
        return switch (this) {
            case WATER -> complete(options, 998.2, 1.004e-6);
            case AIR -> complete(options, 1.204, 1.516e-5);
            case OTHER -> options;
        };
    }

    private static Options complete(Options options, double density, double viscosity) {
        return options.with(Settings.DENSITY, options.given(Settings.DENSITY).orElse(density))
                .with(Settings.VISCOSITY, options.given(Settings.VISCOSITY).orElse(viscosity));
    }
}
