/** Internal: the front door for Apache Spark. It is built only with the Maven profile {@code spark}. */
package org.pathline.spark;
