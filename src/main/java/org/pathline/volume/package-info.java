/** A flow sampled on a grid, as imglib2 volumes. Internal, but for what docs/api.md lists. */
package org.pathline.volume;
