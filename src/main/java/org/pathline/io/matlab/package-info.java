/** The variables of a MATLAB file, in one form for all its versions. Internal. */
package org.pathline.io.matlab;
