package org.pathline.field;

import org.pathline.runtime.Workers;

/** Turns scattered samples of a gradient into a scalar field. */
public interface PotentialFitter {
    Potential fit(FrameSamples gradient, Support support, Workers workers);
}
