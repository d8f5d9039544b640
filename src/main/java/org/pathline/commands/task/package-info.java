/** Each thing that a user can ask for, with its options and its work. All front doors run these. Internal. */
package org.pathline.commands.task;
