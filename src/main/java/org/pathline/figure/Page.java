package org.pathline.figure;

import java.util.List;

/** A document of text, tables and figures. None of its text is markup. */
public record Page(String title, List<Page.Part> parts) {
    /** A heading with what stands under it: paragraphs, then figures, then a table whose first row heads it. */
    public record Part(String heading, List<String> paragraphs, List<Figure> figures, List<List<String>> table) {}
}
