package org.pathline.commands.task;

import java.util.List;

/** A small table whose cells are texts or numbers. */
public record TextTable(String title, List<String> names, List<List<Object>> rows) {}
