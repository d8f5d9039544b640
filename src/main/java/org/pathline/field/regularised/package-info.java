/** The Gaussian-process fit of patches, and the learning of its prior. Internal. */
package org.pathline.field.regularised;
