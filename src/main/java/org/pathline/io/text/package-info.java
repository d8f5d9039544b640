/** Text and tables as people save them, and numbers as we write them. Internal. */
package org.pathline.io.text;
