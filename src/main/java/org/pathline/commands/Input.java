package org.pathline.commands;

import java.io.File;
import java.util.Locale;
import java.util.regex.Pattern;
import org.pathline.options.Option;
import org.pathline.options.ValueType;
import org.pathline.volume.VolumeOptions;
import org.scijava.widget.FileWidget;

/** An option as the input of a SciJava command. Internal. */
public record Input(Option<?> option) {
    /** The input for the text that a macro would give. */
    public static final String OPTIONS = "options";

    public static final String FLOW = "flow";
    public static final String IMAGE = "image";

    /** The key in camel case; but "volumes" is taken by an output. */
    public static String nameOf(String key) {
        return key.equals(VolumeOptions.VOLUMES.key())
                ? "quantities"
                : Pattern.compile("_(.)")
                        .matcher(key)
                        .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
    }

    public String name() {
        return nameOf(option.key());
    }

    /** Each may be null, which stands for the option's default. */
    public Class<?> type() {
        return switch (option.type().kind()) {
            case TEXT, LIST -> String.class;
            case NUMBER -> Double.class;
            case WHOLE_NUMBER -> Integer.class;
            case FLAG -> Boolean.class;
            case FILE, FOLDER, FILE_OR_FOLDER, NEW_FILE, NEW_FOLDER -> File.class;
        };
    }

    /** SciJava's name for the file chooser that suits it. */
    public String style() {
        return switch (option.type().kind()) {
            case FILE -> FileWidget.OPEN_STYLE;
            case NEW_FILE -> FileWidget.SAVE_STYLE;
            case FOLDER, NEW_FOLDER -> FileWidget.DIRECTORY_STYLE;
            case FILE_OR_FOLDER -> FileWidget.FILE_AND_DIRECTORY_STYLE;
            default -> "";
        };
    }

    /** The option's text for a value. SciJava hands on a script's list or array as "[1, 2]" or "{1, 2}". */
    String text(Object value) {
        return option.type().kind() == ValueType.Kind.LIST
                ? value.toString().replaceFirst("^[\\[{](.*)[\\]}]$", "$1")
                : value.toString();
    }
}
