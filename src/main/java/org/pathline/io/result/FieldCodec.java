package org.pathline.io.result;

import org.pathline.geometry.Bodies;

/** Saves one kind of field as named arrays, and reads the same bits back. docs/result.md describes the arrays. */
interface FieldCodec<F> {
    boolean isFor(F field);

    /** Takes a field that it {@link #isFor}. */
    void write(F field, ArrayWriter file);

    /** Whether a file has the arrays of this kind. */
    boolean recognises(ArrayFile file);

    F read(ArrayFile file, int dimensions, Bodies bodies);
}
