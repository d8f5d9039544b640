/** Menus, dialogs, macros and windows. Internal: macros use the menu's labels. */
package org.pathline.imagej;
