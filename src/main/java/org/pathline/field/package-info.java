/** Steps 2 and 4: a velocity field fitted on overlapping patches. Internal. */
package org.pathline.field;
