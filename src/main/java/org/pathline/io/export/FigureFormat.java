package org.pathline.io.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.rototor.pdfbox.graphics2d.IPdfBoxGraphics2DFontTextDrawer;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextForcedDrawer;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGGraphics2DIOException;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.pathline.figure.Figure;
import org.pathline.figure.Typeface;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The files that a figure is saved in. In SVG and PDF, its lines stay lines and its text stays text. */
public enum FigureFormat {
    PNG,
    SVG,
    PDF;

    /** The one that a file's name ends in. */
    public static Optional<FigureFormat> of(Path file) {
        return Stream.of(values())
                .filter(format -> file.toString().toUpperCase(Locale.ROOT).endsWith("." + format.name()))
                .findFirst();
    }

    public void write(Figure figure, OutputStream out) throws IOException {
        switch (this) {
            case PNG -> ImageIO.write(figure.image(), "png", out);
            case SVG -> writeSvg(figure, out);
            case PDF -> writePdf(figure, out);
        }
    }

    private static void writeSvg(Figure figure, OutputStream out) throws IOException {
        SVGGeneratorContext context;
        try {
            context = SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument());
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
        context.setComment(null);
        context.setImageHandler(new PngImages());
        SVGGraphics2D graphics = new SVGGraphics2D(context, false);
        graphics.setFont(Typeface.font());
        graphics.setSVGCanvasSize(
                new Dimension(figure.size().width(), figure.size().height()));
        figure.paint(graphics);
        Element root = graphics.getRoot();
        root.setAttribute(
                "viewBox", "0 0 " + figure.size().width() + " " + figure.size().height());
        NodeList texts = root.getElementsByTagName("text");
        for (int i = 0; i < texts.getLength(); i++) {
            ((Element) texts.item(i)).setAttribute("font-family", "DejaVu Sans, Verdana, sans-serif");
        }
        Writer writer = new OutputStreamWriter(out, UTF_8);
        graphics.stream(root, writer, false, false);
        writer.flush();
    }

    private static void writePdf(Figure figure, OutputStream out) throws IOException {
        PDRectangle box = new PDRectangle(figure.size().width(), figure.size().height());
        try (PDDocument document = new PDDocument();
                InputStream typeface = Typeface.file()) {
            PDFont embedded = PDType0Font.load(document, typeface);
            PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, box);
            graphics.setFontTextDrawer(new PdfBoxGraphics2DFontTextForcedDrawer() {
                @Override
                protected PDFont mapFont(Font font, IPdfBoxGraphics2DFontTextDrawer.IFontTextDrawerEnv environment) {
                    return embedded;
                }
            });
            graphics.setFont(Typeface.font());
            figure.paint(graphics);
            graphics.dispose();
            document.addPage(new PDPage(box));
            try (PDPageContentStream content = new PDPageContentStream(document, document.getPage(0))) {
                content.drawForm(graphics.getXFormObject());
            }
            document.save(out);
        }
    }

    /** Batik's own encoder would take another library. */
    private static final class PngImages extends ImageHandlerBase64Encoder {
        @Override
        public void encodeImage(RenderedImage image, OutputStream out) throws SVGGraphics2DIOException {
            try {
                ImageIO.write(image, "png", out);
            } catch (IOException e) {
                throw new SVGGraphics2DIOException(e);
            }
        }
    }
}
