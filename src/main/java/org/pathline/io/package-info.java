/** A class for each file format. Internal, but for what docs/api.md lists. */
package org.pathline.io;
