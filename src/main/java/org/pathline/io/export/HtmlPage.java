package org.pathline.io.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pathline.figure.Figure;
import org.pathline.figure.Page;

/** A page as HTML that needs no other file. */
public final class HtmlPage {
    private static final String STYLE = """
            body { font-family: sans-serif; color: #202020; max-width: 1100px; margin: 16px auto; padding: 0 16px }
            h2 { margin-top: 24px; border-bottom: 1px solid #d0d0d0 }
            p { max-width: 50em; line-height: 1.45; overflow-wrap: anywhere }
            img { max-width: 100%; height: auto }
            table { border-collapse: collapse }
            th, td { text-align: left; vertical-align: top; padding: 3px 16px 3px 0; border-bottom: 1px solid #e8e8e8 }
            """;

    private HtmlPage() {}

    /** With its figures as SVG inside it. */
    public static void write(Page page, OutputStream out) throws IOException {
        out.write(("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                        + "<meta name=\"viewport\" content=\"width=device-width\">\n<title>"
                        + Markup.escaped(page.title())
                        + "</title>\n<style>\n" + STYLE + "</style>\n</head>\n" + body(page, HtmlPage::embedded)
                        + "</html>\n")
                .getBytes(UTF_8));
    }

    /** Takes the address of each figure. */
    public static String body(Page page, Function<Figure, String> address) {
        StringBuilder html = new StringBuilder("<body>\n" + element("h1", page.title()) + "\n");
        for (Page.Part part : page.parts()) {
            html.append(element("h2", part.heading())).append('\n');
            part.paragraphs().forEach(text -> html.append(element("p", text)).append('\n'));
            part.figures()
                    .forEach(figure -> html.append("<img alt=\"" + Markup.escaped(part.heading()) + "\" width=\""
                            + figure.size().width() + "\" height=\""
                            + figure.size().height() + "\" src=\"" + address.apply(figure) + "\">\n"));
            if (!part.table().isEmpty()) {
                html.append(IntStream.range(0, part.table().size())
                        .mapToObj(row -> part.table().get(row).stream()
                                .map(cell -> element(row == 0 ? "th" : "td", cell))
                                .collect(Collectors.joining("", "<tr>", "</tr>\n")))
                        .collect(Collectors.joining("", "<table>\n", "</table>\n")));
            }
        }
        return html.append("</body>\n").toString();
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + Markup.escaped(text) + "</" + tag + ">";
    }

    private static String embedded(Figure figure) {
        ByteArrayOutputStream svg = new ByteArrayOutputStream();
        try {
            FigureFormat.SVG.write(figure, svg);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(svg.toByteArray());
    }
}
