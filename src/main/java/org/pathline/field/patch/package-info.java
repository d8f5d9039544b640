/** The partition of unity: local fields on overlapping balls, blended into one. Internal. */
package org.pathline.field.patch;
