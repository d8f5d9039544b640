/** Pressure from the accelerations of the tracks, and the choice of its zero. Internal. */
package org.pathline.fit.pressure;
