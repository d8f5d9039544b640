/** Measured tracks, their times and their units. Internal, but for what docs/api.md lists. */
package org.pathline.tracks;
