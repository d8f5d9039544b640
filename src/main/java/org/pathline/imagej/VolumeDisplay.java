package org.pathline.imagej;

import java.awt.GraphicsEnvironment;
import org.pathline.commands.VolumeConverter;
import org.pathline.volume.VolumeImg;
import org.scijava.Priority;
import org.scijava.display.AbstractDisplay;
import org.scijava.display.Display;
import org.scijava.plugin.Plugin;
import org.scijava.ui.UserInterface;
import org.scijava.ui.viewer.AbstractDisplayViewer;
import org.scijava.ui.viewer.DisplayViewer;
import org.scijava.ui.viewer.DisplayWindow;

/** Shows a volume that a script puts out. Fiji's own display would drop its calibration. Internal. */
@Plugin(type = Display.class, priority = Priority.VERY_HIGH)
public final class VolumeDisplay extends AbstractDisplay<VolumeImg> {
    public VolumeDisplay() {
        super(VolumeImg.class);
    }

    static void show(VolumeImg volume) {
        OpenFlows.add(volume.flow());
        Windows.showVolume(VolumeConverter.imagePlus(volume));
    }

    /** Opens a hyperstack, under any user interface. */
    @Plugin(type = DisplayViewer.class)
    public static final class Viewer extends AbstractDisplayViewer<VolumeImg> {
        @Override
        public boolean isCompatible(UserInterface ui) {
            return !GraphicsEnvironment.isHeadless();
        }

        @Override
        public boolean canView(Display<?> display) {
            return display instanceof VolumeDisplay;
        }

        @Override
        public void view(UserInterface ui, Display<?> display) {
            view((DisplayWindow) null, display);
            getDisplay().forEach(VolumeDisplay::show);
            // The window is ImageJ's from here on, and the display would keep the flow in memory for good.
            display.close();
        }

        @Override
        protected void updateTitle() {}
    }
}
