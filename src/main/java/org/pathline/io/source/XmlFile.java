package org.pathline.io.source;

import java.nio.file.Path;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.pathline.io.text.NumberReader;
import org.pathline.io.text.TextFile;
import org.pathline.tracks.InputException;

/** Streams the elements of an XML file. It reads no DTD, and so no external entity. */
public final class XmlFile implements AutoCloseable {
    private final TextFile file;
    private final NumberReader numbers;
    private final XMLStreamReader xml;

    public XmlFile(Path path) {
        file = new TextFile(path);
        numbers = new NumberReader(file);
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            xml = factory.createXMLStreamReader(file.rest());
        } catch (XMLStreamException e) {
            file.close();
            throw damaged(e);
        }
    }

    /** Whether a source is XML in which an element opens early on. */
    public static boolean hasElement(Source source, String names) {
        if (source.isFolder() || !source.startsWith("<")) {
            return false;
        }
        try (XmlFile xml = new XmlFile(source.path)) {
            return Stream.generate(xml::next).limit(3).anyMatch(name -> name != null && name.matches(names));
        } catch (InputException e) {
            // Damaged so early, it is still this format's to say so.
            return source.head().stream()
                    .anyMatch(Pattern.compile("<(" + names + ")\\b").asPredicate());
        }
    }

    /** The name of the next element that opens; null at the end. */
    @Nullable
    public String next() {
        try {
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                    file.reached(xml.getLocation().getLineNumber());
                    return xml.getLocalName();
                }
            }
            return null;
        } catch (XMLStreamException | MissingResourceException e) {
            // The JDK has no text for some of its own errors.
            throw damaged(e);
        }
    }

    /** Empty if the element lacks the attribute. */
    public String text(String attribute) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, attribute), "")
                .strip();
    }

    public double number(String attribute) {
        return numbers.number(text(attribute), attribute);
    }

    public long whole(String attribute) {
        return numbers.whole(text(attribute), attribute);
    }

    /** The attributes that are a prefix and each axis's name; z may be absent. */
    public double[] position(String prefix, String axes) {
        return new double[] {
            number(prefix + axes.charAt(0)),
            number(prefix + axes.charAt(1)),
            text(prefix + axes.charAt(2)).isEmpty() ? 0 : number(prefix + axes.charAt(2))
        };
    }

    public InputException error(String cause) {
        return file.error(cause);
    }

    @Override
    public void close() {
        file.close();
    }

    private InputException damaged(Exception e) {
        if (e instanceof XMLStreamException located && located.getLocation() != null) {
            file.reached(located.getLocation().getLineNumber());
        }
        return file.error("the XML is damaged or cut short: "
                + String.valueOf(e.getMessage())
                        .replaceFirst("(?s).*Message: ", "")
                        .replaceAll("\\s+", " ")
                        .replaceFirst("\\.$", ""));
    }
}
