package org.pathline.volume;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.pathline.runtime.ScratchFile;

/** Planes in a temporary file. */
final class PlaneFile implements PlaneStore.Filled {
    private final ScratchFile file;
    private final int planeSize;
    private final long planeBytes;

    PlaneFile(Path folder, int planeSize) {
        this.planeSize = planeSize;
        planeBytes = (long) Float.BYTES * planeSize;
        file = new ScratchFile(folder);
    }

    @Override
    public void put(int index, float[] plane) {
        ByteBuffer bytes = ScratchFile.buffer(planeBytes);
        bytes.asFloatBuffer().put(plane);
        file.write(index * planeBytes, bytes);
    }

    @Override
    public float[] get(int index) {
        float[] plane = new float[planeSize];
        file.read(index * planeBytes, planeBytes).asFloatBuffer().get(plane);
        return plane;
    }

    @Override
    public void discard() {
        file.close();
    }
}
