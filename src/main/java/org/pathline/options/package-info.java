/** Options, each declared once for the dialog, macros, the command line and the manual. Internal. */
package org.pathline.options;
