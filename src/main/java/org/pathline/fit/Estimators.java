package org.pathline.fit;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pathline.fit.auto.AutoEstimator;
import org.pathline.fit.dynamics.DynamicsEstimator;
import org.pathline.fit.estimator.Estimator;
import org.pathline.fit.published.PublishedEstimator;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Method;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.InputException;

/** The estimator of each method. */
public final class Estimators {
    private Estimators() {}

    public static Estimator of(Method method) {
        return switch (method) {
            case AUTO -> new AutoEstimator();
            case PUBLISHED -> new PublishedEstimator();
            case DYNAMICS -> new DynamicsEstimator();
        };
    }

    /** Those that all share, and then each one's own. */
    public static List<Option<?>> options() {
        return Stream.concat(
                        Settings.OF_ALL_METHODS.stream(),
                        Stream.of(Method.values()).flatMap(method -> of(method).options().stream()))
                .distinct()
                .toList();
    }

    /** False for an option that only other methods have. */
    public static boolean applies(Option<?> option, Method method) {
        return owners(option).isEmpty() || owners(option).contains(method);
    }

    private static List<Method> owners(Option<?> option) {
        return Stream.of(Method.values())
                .filter(method -> of(method).options().contains(option))
                .toList();
    }

    /** Throws {@link InputException} unless the options suit the method that they name. */
    public static void check(Options options) {
        Method chosen = options.get(Settings.METHOD);
        for (Option<?> option : options()) {
            if (options.text(option).isPresent() && !applies(option, chosen)) {
                throw new InputException(owners(option).stream()
                        .map(ValueType::nameOf)
                        .collect(Collectors.joining(" or ", option.flag() + " applies only to --method ", ".")));
            }
        }
        of(chosen).check(options);
    }
}
