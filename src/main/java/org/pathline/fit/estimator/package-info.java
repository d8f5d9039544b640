/** What an estimator is, and what it gives for each frame. Internal. */
package org.pathline.fit.estimator;
