package org.pathline.imagej.viewer;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An object of the 3D Viewer or of Java 3D, which are reached by name: the viewer is under the GPL, and its versions 4
 * and 5 take Java 3D from different packages.
 */
record Foreign(@Nullable Object value) {
    static Foreign make(Class<?> type, @Nullable Object... arguments) throws ReflectiveOperationException {
        return new Foreign(type).call("new", arguments);
    }

    /** An argument may be foreign itself. */
    Foreign call(String method, @Nullable Object... arguments) throws ReflectiveOperationException {
        Object[] plain = Stream.of(arguments)
                .map(one -> one instanceof Foreign other ? other.value : one)
                .toArray();
        try {
            return new Foreign(new java.beans.Expression(value, method, plain).getValue());
        } catch (Exception e) {
            throw new ReflectiveOperationException(e);
        }
    }
}
