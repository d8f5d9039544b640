/** The samples that a format has read, on the heap or on disk. Internal. */
package org.pathline.io.samples;
