/** Steps 1 and 3: fits along tracks. Internal. */
package org.pathline.trajectory;
