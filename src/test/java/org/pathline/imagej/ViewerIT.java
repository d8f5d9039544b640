package org.pathline.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.swing.JLabel;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pathline.Lopsided;
import org.pathline.imagej.viewer.Viewer;
import org.pathline.options.MacroText;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.scene.Scene;
import org.pathline.scene.SceneOptions;
import org.pathline.volume.Grid;
import org.pathline.volume.VolumeOptions;

/** Against a stand-in with the viewer's signatures, whose points and colours are in neither of the real packages. */
@ExtendWith(OnScreen.class)
class ViewerIT {
    private static final String STAND_IN = """
            other.Color3f: public record Color3f(float x, float y, float z) {}
            other.Point3f: public record Point3f(float x, float y, float z) {}
            other.Point3d: public record Point3d(double[] xyz) {}
            other.Transform3D: public record Transform3D(double[] matrix) {}
            other.Any: public class Any { public static List<String> calls = new ArrayList<>();
                public void setTransform(Transform3D t) { calls.add("turn"); } public void zoomTo(double d) {}
                public void centerAt(Point3d p) { calls.add("centre z " + Math.round(p.xyz()[2])); }
                public void setNormals(int from, float[] normals) {} }
            customnode.CustomMesh: public class CustomMesh { public void setColor(List<?> colours) {}
                public other.Any getGeometry() { return new other.Any(); } }
            customnode.CustomTriangleMesh: public class CustomTriangleMesh extends CustomMesh {
                public CustomTriangleMesh(List<?> points) {} }
            customnode.CustomLineMesh: public class CustomLineMesh extends CustomMesh {
                public CustomLineMesh(List<?> points, int mode) {} }
            customnode.CustomMeshNode: public record CustomMeshNode(CustomMesh mesh) {}
            ij3d.ContentInstant: public record ContentInstant(String name) {
                public void showCoordinateSystem(boolean b) {} public void display(Object node) {} }
            ij3d.Content: public record Content(String getName, TreeMap<?, ?> at) { public void setLocked(boolean b) {}
                public void setShowAllTimepoints(boolean b) {} public void setPickable(boolean b) {} }
            ij3d.Image3DUniverse: public class Image3DUniverse {
                public static List<Object> universes = new ArrayList<>();
                Map<String, Integer> times = new TreeMap<>(); javax.swing.JFrame window = new javax.swing.JFrame("3D");
                public Image3DUniverse(int w, int h) { universes.add(this); }
                public void show() { window.setVisible(true); }
                public void setAutoAdjustView(boolean b) {} public Object getWindow() { return window; }
                public void addContent(Content c) { times.put(c.getName(), c.at().size()); }
                public void removeContent(String name) { times.remove(name); }
                public void addLineMesh(Object p, other.Color3f c) {} public int getCurrentTimepoint() { return 2; }
                public other.Any getRotationTG() { return new other.Any(); }
                public other.Any getViewPlatformTransformer() { return new other.Any(); }
                public String toString() { return times + " " + other.Any.calls; } }
            """;

    private static URLClassLoader standIn() throws IOException {
        Path folder = Screen.newFolder();
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
        for (String type : STAND_IN.split("\n(?=\\w)", -1)) {
            String[] parts = type.split("[.:]", 3);
            arguments.add(Files.writeString(
                            folder.resolve(parts[1] + ".java"),
                            "package " + parts[0] + "; import java.util.*;" + parts[2])
                    .toString());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        return new URLClassLoader(new URL[] {folder.toUri().toURL()});
    }

    @Test
    void aSecondSceneReplacesTheFirstInOneWindowWhoseCameraStays() throws Exception {
        Reconstruction flow = Lopsided.flow();
        Grid grid = Grid.covering(flow, Options.NONE.with(VolumeOptions.GRID_SPACING, List.of(0.25)));
        try (URLClassLoader loader = standIn()) {
            for (String options : List.of("pathlines=5", "quantity=velocity channel=w measured_tracks=9")) {
                Viewer.window(loader)
                        .show(Scene.of(flow, grid, MacroText.parse(options, SceneOptions.OPTIONS), Progress.SILENT));
            }
            assertThat(loader.loadClass("ij3d.Image3DUniverse")
                            .getField("universes")
                            .get(null))
                    .hasToString("[{box=1, scale=1, tracks=7, w=7} [turn, centre z -51]]");
            JLabel title = Screen.part(Screen.window("3D"), "title", JLabel.class);
            Screen.until(() -> title.getText().endsWith("t = 0.1 s"));
            Screen.onEventThread(Screen.window("3D")::dispose);
        }
    }
}
