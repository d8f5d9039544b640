/** The velocities between consecutive samples of tracks, as a stream, and the errors of their means. Internal. */
package org.pathline.statistics.links;
