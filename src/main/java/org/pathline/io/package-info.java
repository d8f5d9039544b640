/** Reads tracks: a class for each format. Internal, but for what docs/api.md lists. */
package org.pathline.io;
