/** Profiles by the distance from a wall, and the shear and the place of the wall that they give. Internal. */
package org.pathline.statistics.wall;
