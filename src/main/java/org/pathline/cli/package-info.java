/** The command line. Internal. */
package org.pathline.cli;
