package org.pathline.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathline.scene.Layer;
import org.pathline.scene.Mesh;
import org.pathline.scene.Scene;
import org.pathline.tracks.Units;
import org.pathline.volume.Grid;

/** Against a stand-in with the viewer's signatures, whose points and colours are in neither of the real packages. */
class ViewerTest {
    @TempDir
    Path folder;

    private static final Map<String, String> STAND_IN = Map.of(
            "other.Color3f", "public record Color3f(float x, float y, float z) {}",
            "other.Point3f", "public record Point3f(float x, float y, float z) {}",
            "customnode.CustomMesh",
                    "public class CustomMesh { public String text; public void "
                            + "setColor(java.util.List<?> c) { text += c.size(); } }",
            "customnode.CustomTriangleMesh",
                    "public class CustomTriangleMesh extends CustomMesh { public "
                            + "CustomTriangleMesh(java.util.List<?> p) { text = p.get(2) + \" \"; } }",
            "customnode.CustomMeshNode", "public record CustomMeshNode(CustomMesh mesh) implements ij3d.ContentNode {}",
            "ij3d.ContentNode", "public interface ContentNode { customnode.CustomMesh mesh(); }",
            "ij3d.ContentInstant",
                    "public class ContentInstant { String text; public ContentInstant(String n) {} public void "
                            + "showCoordinateSystem(boolean b) {} public void display(ContentNode n) { text = "
                            + "n.mesh().text; } public String toString() { return text; } }",
            "ij3d.Content",
                    "public record Content(String name, java.util.TreeMap<?, ?> at) { public void "
                            + "setLocked(boolean b) {} public void setShowAllTimepoints(boolean b) {} }",
            "ij3d.Image3DUniverse",
                    "public class Image3DUniverse { public static Content shown; public void show() {} public "
                            + "void addContent(Content c) { shown = c; } public void "
                            + "addLineMesh(Object p, other.Color3f c) {} }");

    @Test
    void eachTimeThatHasTrianglesBecomesATimePoint() throws Exception {
        List<String> sources = new ArrayList<>();
        for (Map.Entry<String, String> type : STAND_IN.entrySet()) {
            String[] name = type.getKey().split("\\.", -1);
            sources.add(
                    Files.writeString(folder.resolve(name[1] + ".java"), "package " + name[0] + "; " + type.getValue())
                            .toString());
        }
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                Stream.concat(Stream.of("-proc:none", "-d", folder.toString()), sources.stream())
                                        .toArray(String[]::new)))
                .isZero();
        Mesh triangle =
                new Mesh(new double[][] {{0, 1, 2}, {0, 0, 3}, {0, 0, 4}}, 3, new int[] {0, 1, 2}, new double[3]);
        List<Mesh> meshes = List.of(new Mesh(new double[3][0], 3, new int[0], new double[0]), triangle);
        Grid grid = new Grid(
                new double[3], new double[] {1, 1, 1}, new int[] {5, 5, 5}, new double[] {0, 1}, new Units("m", "s"));

        try (java.net.URLClassLoader loader =
                new java.net.URLClassLoader(new java.net.URL[] {folder.toUri().toURL()})) {
            new Viewer(loader)
                    .show(new Scene(
                            grid,
                            List.of(new Layer("q", meshes, Layer.Colouring.spanning("speed", meshes))),
                            Optional.empty(),
                            ""));
            assertThat(loader.loadClass("ij3d.Image3DUniverse")
                            .getField("shown")
                            .get(null))
                    .hasToString("Content[name=q, at={1=Point3f[x=2.0, y=3.0, z=4.0] 3}]");
        }
    }
}
