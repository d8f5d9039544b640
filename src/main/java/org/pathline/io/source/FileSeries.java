package org.pathline.io.source;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pathline.io.samples.SampleTable;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Units;

/** Files of one frame each, whose names hold its number or its time. */
public final class FileSeries {
    // A hyphen is a minus only where it joins nothing.
    private static final Pattern NUMBER =
            Pattern.compile("((?<=^|[_= ])-)?(\\d{1,18})(?:[.,p](\\d{1,18}))?([eE][-+]\\d{1,2})?");
    private static final Pattern UNIT = Pattern.compile("[ _]?(\\p{L}+)(\\.\\p{L}\\w*)*");

    private FileSeries() {}

    /** The files in the order of time, each with what its name says. */
    public static Map<Path, Place> of(List<Path> files, SampleTable samples) {
        List<MatchResult> numbers = varying(files);
        boolean decimal = numbers.stream().anyMatch(number -> number.group(3) != null || number.group(4) != null);
        boolean counted = decimal && countsAfterAPoint(numbers);
        Matcher after = UNIT.matcher(name(files.get(0)).substring(numbers.get(0).end()));
        String unit = after.matches() && after.group(1).matches("(?i)[mun\u00B5]?s(ec)?|min")
                ? Units.symbol(after.group(1))
                : "";
        boolean timed = !counted && (decimal || !unit.isEmpty());
        SortedMap<BigDecimal, Path> ordered = new TreeMap<>();
        for (int i = 0; i < files.size(); i++) {
            String text =
                    counted ? numbers.get(i).group(3) : numbers.get(i).group().replaceFirst("[,p]", ".");
            Path twin = ordered.put(new BigDecimal(text), files.get(i));
            if (twin != null) {
                throw new InputException(files.get(i) + " and " + twin.getFileName()
                        + " have the same frame number. Move one of them away.");
            }
        }
        if (timed) {
            samples.guess("the numbers in the files' names are times");
            samples.units.usualTime = unit.isEmpty() ? samples.units.usualTime : unit;
        }
        Map<Path, Place> places = new LinkedHashMap<>();
        ordered.forEach((number, file) -> places.put(
                file, timed ? Place.ofTime(number.doubleValue()) : Place.ofFrame(number.longValue(), Double.NaN)));
        return places;
    }

    /** The files beside one whose names differ from its own in their last number alone; itself too. */
    static List<Path> around(Path file, List<Path> folder) {
        List<MatchResult> numbers = numbers(file);
        if (numbers.isEmpty()) {
            return List.of(file);
        }
        MatchResult last = numbers.get(numbers.size() - 1);
        Pattern alike = Pattern.compile(Pattern.quote(name(file).substring(0, last.start()))
                + NUMBER.pattern()
                + Pattern.quote(name(file).substring(last.end())));
        return folder.stream()
                .filter(other -> alike.matcher(name(other)).matches())
                .toList();
    }

    /** Of each name, the last number that is not the same in all. */
    private static List<MatchResult> varying(List<Path> files) {
        List<List<MatchResult>> all = files.stream().map(FileSeries::numbers).toList();
        for (int back = 1; ; back++) {
            List<MatchResult> numbers = new ArrayList<>();
            for (int i = 0; i < files.size(); i++) {
                if (all.get(i).size() < back) {
                    throw new InputException(files.get(i) + ": its name has no frame number"
                            + (back > 1 ? " of its own" : "") + ". Move it away, or name one file.");
                }
                numbers.add(all.get(i).get(all.get(i).size() - back));
            }
            if (files.size() == 1
                    || numbers.stream().map(MatchResult::group).distinct().count() > 1) {
                return numbers;
            }
        }
    }

    /** As in run2.0001, run2.0002: frames of one run, and no times. */
    private static boolean countsAfterAPoint(List<MatchResult> numbers) {
        MatchResult first = numbers.get(0);
        return Long.parseLong(first.group(2)) > 0
                && numbers.stream()
                        .allMatch(number -> number.group(2).equals(first.group(2))
                                && number.group(4) == null
                                && number.group(3) != null
                                && number.group(3).length() > 2
                                && number.group(3).length() == first.group(3).length())
                && numbers.stream()
                        .mapToLong(number -> Long.parseLong(number.group(3)))
                        .anyMatch(count -> count % 5 != 0);
    }

    private static List<MatchResult> numbers(Path file) {
        return NUMBER.matcher(name(file)).results().toList();
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
