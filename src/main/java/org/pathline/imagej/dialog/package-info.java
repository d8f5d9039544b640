/** The dialog that asks for the options of any task. Internal. */
package org.pathline.imagej.dialog;
