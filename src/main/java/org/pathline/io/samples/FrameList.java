package org.pathline.io.samples;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import org.pathline.tracks.Frame;

/** Frames that stay on the heap while they are few, and in a temporary file after that. */
public final class FrameList extends AbstractList<Frame> {
    private final List<Frame> onHeap = new ArrayList<>();
    private final List<Long> places = new ArrayList<>();
    private final Spill spill = new Spill();
    private long samplesOnHeap;

    /** Takes how many samples may stay on the heap. */
    public FrameList(long samplesOnHeap) {
        this.samplesOnHeap = samplesOnHeap;
    }

    @Override
    public boolean add(Frame frame) {
        samplesOnHeap -= frame.size();
        return samplesOnHeap >= 0 ? onHeap.add(frame) : places.add(spill.append(frame, 0));
    }

    @Override
    public Frame get(int index) {
        return index < onHeap.size()
                ? onHeap.get(index)
                : spill.read(places.get(index - onHeap.size())).frame();
    }

    @Override
    public int size() {
        return onHeap.size() + places.size();
    }
}
