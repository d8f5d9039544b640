package org.pathline.io.result;

import java.util.Optional;
import java.util.stream.IntStream;
import org.pathline.field.VelocityField;
import org.pathline.field.grid.CurlSpline;
import org.pathline.field.grid.Nodes;
import org.pathline.field.grid.OverlaidField;
import org.pathline.field.grid.Overlay;
import org.pathline.field.grid.Spline;
import org.pathline.geometry.Bodies;

/** An {@link OverlaidField}: the patches of its base, and each overlay under its number. */
final class OverlaidFieldCodec implements FieldCodec<VelocityField> {
    private final PatchFieldCodec base = new PatchFieldCodec();

    @Override
    public boolean isFor(VelocityField field) {
        return field instanceof OverlaidField overlaid && base.isFor(overlaid.base());
    }

    @Override
    public void write(VelocityField field, ArrayWriter file) {
        OverlaidField overlaid = (OverlaidField) field;
        base.write(overlaid.base(), file);
        file.put("base_variance", overlaid.sharedVariance());
        for (int number = 0; number < overlaid.overlays().size(); number++) {
            Overlay overlay = overlaid.overlays().get(number);
            NodesCodec.write(overlay.flow().nodes(), file.under(prefix(number)))
                    .put("potential", overlay.flow().potential())
                    .put("stream", overlay.flow().stream())
                    .put("share", overlay.share().coefficients())
                    .put("variance", overlay.variance().coefficients())
                    .put("between", overlay.between())
                    .put("gain", overlay.gain());
        }
    }

    @Override
    public boolean recognises(ArrayFile file) {
        return file.under(prefix(0)).isPresent();
    }

    @Override
    public VelocityField read(ArrayFile file, int dimensions, Bodies bodies) {
        return new OverlaidField(
                base.read(file, dimensions, bodies),
                file.take("base_variance", 1)[0][0],
                IntStream.iterate(0, number -> number + 1)
                        .mapToObj(number -> file.under(prefix(number)))
                        .takeWhile(Optional::isPresent)
                        .map(own -> overlay(own.orElseThrow(), dimensions))
                        .toList());
    }

    private static Overlay overlay(ArrayFile file, int dimensions) {
        Nodes nodes = NodesCodec.read(file);
        return new Overlay(
                new CurlSpline(
                        nodes,
                        file.take("potential", dimensions == 2 ? 1 : 3, nodes.count()),
                        file.take("stream", 1)[0]),
                new Spline(nodes, file.take("share", 1, nodes.count())[0]),
                new Spline(nodes, file.take("variance", 1, nodes.count())[0]),
                file.take("between", 1)[0][0],
                file.take("gain", 1)[0][0]);
    }

    private static String prefix(int number) {
        return "overlay_" + number + "/";
    }
}
