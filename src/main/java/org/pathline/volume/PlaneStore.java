package org.pathline.volume;

/** The planes of one volume, on the heap or in a temporary file. */
interface PlaneStore {
    void put(int index, float[] plane);

    float[] get(int index);

    /** Frees the file, if there is one. */
    default void discard() {}

    static PlaneStore onHeap(int planes) {
        float[][] stored = new float[planes][];
        return new PlaneStore() {
            @Override
            public void put(int index, float[] plane) {
                stored[index] = plane;
            }

            @Override
            public float[] get(int index) {
                return stored[index];
            }
        };
    }
}
