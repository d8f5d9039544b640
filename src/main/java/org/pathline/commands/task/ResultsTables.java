package org.pathline.commands.task;

import ij.measure.ResultsTable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pathline.analysis.NumberTable;
import org.pathline.analysis.TrackRows;
import org.pathline.io.export.CsvFiles;

/** Our tables as ImageJ's. */
public final class ResultsTables {
    private static final int DECIMALS = 6;
    private static final String TRACK = "track";

    private ResultsTables() {}

    public static ResultsTable of(NumberTable table) {
        ResultsTable made = blank(table.size());
        IntStream.range(0, table.names().size())
                .forEach(column -> made.setValues(table.names().get(column), table.columns()[column]));
        return made;
    }

    /** A track number that no double holds is given as text. */
    public static ResultsTable of(TrackRows.Loaded rows, List<String> names) {
        ResultsTable made = blank(rows.track().length);
        made.setValues(TRACK, Arrays.stream(rows.track()).asDoubleStream().toArray());
        for (int row = 0; row < rows.track().length; row++) {
            if (Math.abs((double) rows.track()[row]) >= 0x1p53) {
                made.setValue(TRACK, row, Long.toString(rows.track()[row]));
            }
        }
        IntStream.range(0, names.size()).forEach(column -> made.setValues(names.get(column), rows.values()[column]));
        return made;
    }

    /** ImageJ parts cells with tabs and rows with line ends, and saves them as they are for a spreadsheet. */
    public static ResultsTable of(TextTable table) {
        ResultsTable made = blank(table.rows().size());
        for (int row = 0; row < table.rows().size(); row++) {
            for (int column = 0; column < table.names().size(); column++) {
                Object cell = table.rows().get(row).get(column);
                if (cell instanceof Number number) {
                    made.setValue(table.names().get(column), row, number.doubleValue());
                } else {
                    made.setValue(
                            table.names().get(column),
                            row,
                            CsvFiles.asText(cell.toString()).replaceAll("\\p{Cntrl}", " "));
                }
            }
        }
        return made;
    }

    private static ResultsTable blank(int rows) {
        ResultsTable table = new ResultsTable(rows);
        table.setNaNEmptyCells(true);
        table.setPrecision(DECIMALS);
        return table;
    }
}
