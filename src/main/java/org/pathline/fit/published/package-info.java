/** Li and Pan's estimator. Internal. */
package org.pathline.fit.published;
