package org.pathline.io.text;

import org.pathline.tracks.InputException;

/** The current row of a table, whatever holds it. */
public interface Row {
    /** NaN if the cell marks a missing value. */
    double number(int column);

    /** NaN for anything but a number. */
    default double numberIfAny(int column) {
        try {
            return number(column);
        } catch (InputException e) {
            return Double.NaN;
        }
    }

    /** The cell as it is written. */
    String text(int column);

    /** Names the place of the row. */
    InputException error(String cause);
}
