/** The result folder, and a codec for each kind of field. Internal, but for what docs/api.md lists. */
package org.pathline.io.result;
