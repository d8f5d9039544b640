/** Files for other programs. Internal. */
package org.pathline.io.export;
