/** Reads tracks, masks and probe points. Internal, but for what docs/api.md lists. */
package org.pathline.io;
