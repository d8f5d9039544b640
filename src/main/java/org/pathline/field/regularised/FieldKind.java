package org.pathline.field.regularised;

/** What a fit knows of its field beforehand. */
public enum FieldKind {
    DIVERGENCE_FREE,
    ANY,
    /** The gradient of a potential. */
    CURL_FREE
}
