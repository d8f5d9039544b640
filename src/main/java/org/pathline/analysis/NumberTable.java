package org.pathline.analysis;

import java.util.List;

/** A table of numbers for the user; its columns are indexed [column][row]. */
public record NumberTable(String title, List<String> names, double[][] columns) {
    public int size() {
        return columns[0].length;
    }
}
