package org.pathline.volume;

import java.util.Optional;

/** The planes of one volume: on the heap, in a temporary file, or computed when they are read. */
interface PlaneStore {
    float[] get(int index);

    /** Frees the file, if there is one. */
    default void discard() {}

    /** A coarse copy, if the planes cost too much to be read only for their range. */
    default Optional<Volume> overview() {
        return Optional.empty();
    }

    /** One that is filled before it is read. */
    interface Filled extends PlaneStore {
        void put(int index, float[] plane);
    }

    /** Hands out the arrays that it was given. */
    record OnHeap(float[][] planes) implements Filled {
        @Override
        public void put(int index, float[] plane) {
            planes[index] = plane;
        }

        @Override
        public float[] get(int index) {
            return planes[index];
        }
    }
}
