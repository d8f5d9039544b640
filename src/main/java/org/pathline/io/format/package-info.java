/** A class for each format in which trackers save their tracks. Internal. */
package org.pathline.io.format;
