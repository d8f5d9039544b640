package org.pathline.tracks;

/** The names of the units of length and time. They label outputs and never change a number. */
public record Units(String length, String time) {}
