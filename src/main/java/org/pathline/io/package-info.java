/** Reads tracks, masks and probe points, and puts them in the units asked for. Internal, but for what docs/api.md lists. */
package org.pathline.io;
