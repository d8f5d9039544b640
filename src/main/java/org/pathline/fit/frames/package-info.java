/** The frames of a recording on their way through the steps that estimators share. Internal. */
package org.pathline.fit.frames;
